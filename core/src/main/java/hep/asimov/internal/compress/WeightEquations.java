package hep.asimov.internal.compress;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.layout.ProcessLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * What new weights for a pool's events must satisfy: one row for each sum of the whole sample, with
 * a column for each event times its pool weight. Rows are scaled so that a residual equal to the
 * accuracy aimed at costs about that much in t.
 */
final class WeightEquations {
  /** Puts a row ahead of all those that need only hold roughly. */
  private static final double EXACT = 1e3;

  private static final Kernels KERNELS = KernelChoice.BEST;

  final List<double[]> rows = new ArrayList<>();
  final List<Double> targets = new ArrayList<>();

  private final ModelLayout model;
  private final Events pool;

  /** The scale of what enters t squared, such as the slope at a profile's minimum. */
  private final double secondOrder;

  private int next;
  private int offset;

  WeightEquations(ModelLayout model, Events pool, double accuracy) {
    this.model = model;
    this.pool = pool;
    secondOrder = Math.sqrt(accuracy);
    rows.add(new double[Kernels.padded(pool.rows())]);
    Arrays.setAll(rows.get(0), i -> i < pool.rows() ? EXACT * pool.weights[i] : 0);
    targets.add(EXACT);
  }

  void add(ProbeMeasurement whole) {
    ChannelLayout layout = model.channels.get(whole.channel());
    List<Integrands.Site> sites =
        Integrands.Site.all(layout, whole.channel(), whole.probes(), whole.normalisers());
    Integrands at = new Integrands(layout, sites);
    int first = rows.size();
    for (int b = 0; b < EventBlock.count(pool); b++) {
      Cancellation.check();
      EventBlock block = EventBlock.of(layout, pool, b);
      next = first;
      offset = b * EventBlock.CAPACITY;
      for (int p = 0; p < sites.size(); p++) {
        at.moveTo(block, p);
        if (sites.get(p).probe.measuresErrors()) {
          addErrors(block, layout, p, sites.get(p), at, whole.sums()[p]);
        }
        if (whole.isFeasible(p)) {
          addProfile(block, layout, sites.get(p), at, whole.sums()[p]);
        }
      }
    }
  }

  private void addProfile(
      EventBlock block,
      ChannelLayout layout,
      Integrands.Site site,
      Integrands at,
      ProbeSums whole) {
    boolean isOrigin = site.probe.path() == null;
    for (int s = 0; s < site.yields.length; s++) {
      double yield = Math.abs(site.yields[s]);
      double mean =
          NormaliserPass.normaliser(site.normalisers[s])
              / NormaliserPass.divisor(layout.processes.get(s), site.normalisers[s]);
      if (isOrigin || layout.processes.get(s).shapeCount > 0) {
        put(
            block,
            isOrigin
                ? EXACT
                : yield * Math.abs(whole.residual(s)) + 3 * secondOrder * Math.sqrt(yield),
            at.densities[s],
            () -> mean);
      }
    }
    if (isOrigin) {
      return;
    }
    put(block, 1, at.value, whole::value);
    double[] combined = new double[block.size];
    double[][] whitening = site.probe.whitening();
    for (double[] direction : whitening) {
      KERNELS.combine(direction, at.slopes, combined, block.size);
      put(
          block,
          secondOrder * Math.sqrt(whitening.length) / 2,
          combined,
          () -> whole.slope(direction));
    }
  }

  /**
   * Errors and impacts are asked for to a relative accuracy of a tenth of the root of that of t.
   */
  private void addErrors(
      EventBlock block,
      ChannelLayout layout,
      int index,
      Integrands.Site site,
      Integrands at,
      ProbeSums whole) {
    FisherPairs pairs = site.pairs;
    int size = pairs.errors.length;
    double scale = 5 * secondOrder;
    double[][] projected = new double[size][block.size];
    double[] product = new double[block.size];
    for (int i = 0; i < size; i++) {
      KERNELS.combine(pairs.directions[i], at.slopes, projected[i], block.size);
      for (int j = 0; j <= i; j++) {
        double importance = pairs.importance(i, j, model);
        if (importance > 0) {
          double[] one = pairs.directions[i];
          double[] other = pairs.directions[j];
          KERNELS.multiply(projected[i], projected[j], product, block.size);
          put(
              block,
              scale * importance,
              product,
              () ->
                  IntStream.range(0, size * size)
                      .mapToDouble(
                          k -> one[k / size] * other[k % size] * whole.fisher(k / size, k % size))
                      .sum());
        }
      }
    }
    for (int s = 0; s < site.yields.length; s++) {
      ProcessLayout process = layout.processes.get(s);
      double[][] slopes = at.shapeSlopes(block, index, s);
      for (int k = 0; k < process.shapeCount; k++) {
        double target = NormaliserPass.meanSlope(process, site.normalisers[s], k);
        put(
            block,
            scale * Math.sqrt(Math.abs(site.yields[s])) * pairs.errors[process.parameters[k]],
            slopes[k],
            () -> target);
      }
    }
  }

  private void put(EventBlock block, double scale, double[] values, DoubleSupplier target) {
    if (next == rows.size()) {
      rows.add(new double[rows.get(0).length]);
      targets.add(scale * target.getAsDouble());
    }
    double[] row = rows.get(next++);
    for (int i = 0; i < block.rows; i++) {
      row[offset + i] = scale * block.weights[i] * values[i];
    }
  }
}
