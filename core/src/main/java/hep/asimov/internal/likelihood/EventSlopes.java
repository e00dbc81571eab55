package hep.asimov.internal.likelihood;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The derivatives of 2 Σ_m φ_m(h_m) over a channel's events, through h and through every Z_s. */
final class EventSlopes {
  private static final Kernels KERNELS = KernelChoice.BEST;

  /** Writes e = φ′ and, if asked, φ″ for one block. The second array serves as scratch anyway. */
  @FunctionalInterface
  interface Residuals {
    void write(
        int block, double[] coefficients, double[] first, double[] second, boolean withSecond);
  }

  private final Densities reference;
  private final Densities events;
  private final Residuals residuals;
  private final double totalWeight;
  private final ChannelLayout layout;
  private final Queue<SlopeWorker> idleWorkers = new ConcurrentLinkedQueue<>();

  /** {@code withTotal} adds twice the total yield to the sum. */
  EventSlopes(Densities reference, Densities events, Residuals residuals, boolean withTotal) {
    this.reference = reference;
    this.events = events;
    this.residuals = residuals;
    totalWeight = withTotal ? 1 : 0;
    layout = reference.sample.layout;
  }

  void add(double[] point, double[] gradient, double @Nullable [][] hessian) {
    boolean withSecond = hessian != null;
    ChannelExpansion at =
        new ChannelExpansion(
            reference.moveTo(point), point, meanResiduals(point), totalWeight, withSecond);
    boolean shaped = layout.shapeParameters.length > 0;
    SlopeSums sums = shaped || withSecond ? slopeSums(events, at) : new SlopeSums(layout, false);
    if (shaped && events != reference) {
      sums = sums.plus(slopeSums(reference, at));
    }
    at.addDerivatives(sums, gradient, hessian == null ? new double[0][] : hessian);
  }

  /** R_s = Σ e ρ_s / Z_s, without the Z_s for a process that is not normalised. */
  double[] meanResiduals(double[] point) {
    double[] coefficients = reference.moveTo(point).coefficients(point);
    events.moveTo(point);
    int processes = coefficients.length;
    double[] sums =
        Parallel.reduce(
            events.values.length,
            EventBlock.CAPACITY * (2L * processes + 4),
            (from, to) -> {
              double[] partial = new double[processes];
              double[] first = new double[EventBlock.CAPACITY];
              double[] scratch = new double[EventBlock.CAPACITY];
              for (int b = from; b < to; b++) {
                residuals.write(b, coefficients, first, scratch, false);
                KERNELS.addDots(
                    first, events.values[b], processes, partial, events.sample.blocks.get(b).size);
              }
              return partial;
            },
            Parallel::add);
    Arrays.setAll(sums, s -> sums[s] / reference.divisor(s));
    return sums;
  }

  private SlopeSums slopeSums(Densities densities, ChannelExpansion at) {
    return Parallel.reduce(
        densities.values.length,
        3L * EventBlock.CAPACITY * layout.work(),
        (from, to) -> {
          SlopeSums sums = new SlopeSums(layout, at.withSecond);
          SlopeWorker worker =
              Objects.requireNonNullElseGet(idleWorkers.poll(), () -> new SlopeWorker(layout));
          for (int b = from; b < to; b++) {
            if (densities == events) {
              residuals.write(
                  b, at.coefficients, worker.residuals, worker.information, at.withSecond);
            }
            worker.add(
                densities.sample.blocks.get(b),
                densities.values[b],
                at,
                densities == reference,
                densities == events,
                sums);
          }
          idleWorkers.add(worker);
          return sums;
        },
        SlopeSums::plus);
  }
}
