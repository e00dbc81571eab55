package hep.asimov.internal.likelihood;

import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.layout.BinExpectation;
import hep.asimov.internal.layout.BinSlopes;
import hep.asimov.internal.layout.BinnedLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.model.Channel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A channel of counts: t = 2 Σ_b (ν_b − n_b − n_b log(ν_b / n_b)), less its value at θ_A. */
final class BinnedTerm implements ChannelTerm {
  /** Of a bin's size: a sum that is negative by less is rounding. */
  private static final double ROUNDING = 1e-14;

  /**
   * Events. A factor whose range ends at 1e-10, which stands for 0, can leave a bin this far below
   * 0.
   */
  private static final double NO_EVENTS = 1e-8;

  private final BlockedSample bins;
  private final BinnedLayout layout;
  private final double[] counts;
  private final double[] origin;
  private final boolean asimov;
  private final @Nullable IntensityBoundary boundary;

  /** By bin: the processes' counts at θ_A added without their signs, or 1 if there are none. */
  private final double[] sizes;

  private final double[] atOrigin;
  private final double offset;
  private @Nullable BinExpectation latest;

  private BinnedTerm(
      BlockedSample bins,
      double @Nullable [] observed,
      double[] origin,
      @Nullable IntensityBoundary boundary) {
    this.bins = bins;
    this.origin = origin;
    this.boundary = boundary;
    layout = Objects.requireNonNull(bins.layout.counts);
    asimov = observed == null;
    double[][] parts = layout.expectedByProcess(origin);
    sizes = new double[layout.bins];
    atOrigin = layout.expected(origin);
    for (int b = 0; b < sizes.length; b++) {
      for (double[] part : parts) {
        sizes[b] += Math.abs(part[b]);
      }
      if (!(atOrigin[b] >= -slack(b) && Double.isFinite(atOrigin[b]))) {
        int bin = b;
        throw ClosureChecks.notPositive(
            bins.layout, place(b), Arrays.stream(parts).mapToDouble(part -> part[bin]).toArray());
      }
      atOrigin[b] = atOrigin[b] > ROUNDING * sizes[b] + 1e-90 ? atOrigin[b] : 0;
      sizes[b] = atOrigin[b] > 0 || sizes[b] > NO_EVENTS ? sizes[b] : 1;
    }
    counts = observed == null ? atOrigin : observed;
    double deviance = deviance(atOrigin);
    offset = Double.isFinite(deviance) ? deviance : 0;
  }

  static BinnedTerm asimov(BlockedSample bins, double[] point) {
    return new BinnedTerm(bins, null, point, null);
  }

  static BinnedTerm observed(BlockedSample reference, BlockedSample events, double[] point) {
    BinnedLayout layout = Objects.requireNonNull(events.layout.counts);
    double[] counts = new double[layout.bins];
    for (EventBlock block : events.blocks) {
      double[] bins = block.events.column(Channel.BIN);
      for (int row = 0; row < block.rows; row++) {
        int bin = (int) bins[row];
        if (bin != bins[row] || bin < 0 || bin >= counts.length) {
          throw new InputException(
              block.events.place(row) + ": there is no bin " + Numbers.show(bins[row]));
        }
        if (block.weights[row] > 0 && layout.isAlwaysEmpty(bin)) {
          throw new InputException(
              block.events.place(row)
                  + ": "
                  + Numbers.show(block.weights[row])
                  + " events are observed where no process expects any");
        }
        counts[bin] += block.weights[row];
      }
    }
    return new BinnedTerm(reference, counts, point, null);
  }

  @Override
  public BlockedSample reference() {
    return bins;
  }

  @Override
  public double[] values(double[][] points) {
    double[] values = new double[points.length];
    Arrays.setAll(values, p -> deviance(at(points[p]).expected) - offset);
    return values;
  }

  /** How far below 0 an empty bin still counts as 0. */
  private double slack(int bin) {
    return Math.max(ROUNDING * sizes[bin], NO_EVENTS);
  }

  private BinExpectation at(double[] point) {
    if (latest == null || !latest.isAt(point)) {
      latest = layout.at(point);
    }
    return latest;
  }

  private double deviance(double[] expected) {
    double sum = 0;
    for (int b = 0; b < counts.length; b++) {
      if (counts[b] > 0) {
        double excess = (expected[b] - counts[b]) / counts[b];
        sum +=
            2
                * counts[b]
                * (excess
                    - (excess > -0.5 ? Math.log1p(excess) : Math.log(expected[b] / counts[b])));
      } else if (boundary != null) {
        sum += 2 * expected[b] + boundary.penalty(expected[b] / sizes[b]);
      } else {
        sum += expected[b] < -slack(b) ? Double.NaN : 2 * expected[b];
      }
    }
    return sum;
  }

  @Override
  public void addDerivatives(double[] point, double[] gradient, double @Nullable [][] hessian) {
    BinExpectation there = at(point);
    double[] expected = there.expected;
    double[] first = new double[counts.length];
    double[] second = new double[counts.length];
    for (int b = 0; b < counts.length; b++) {
      first[b] = 2;
      if (counts[b] > 0) {
        first[b] = 2 * (expected[b] - counts[b]) / expected[b];
        second[b] = 2 * counts[b] / (expected[b] * expected[b]);
      } else if (boundary != null) {
        first[b] += boundary.slope(expected[b] / sizes[b]) / sizes[b];
        second[b] = boundary.curvature(expected[b] / sizes[b]) / (sizes[b] * sizes[b]);
      }
    }
    BinSlopes.addGradient(layout, there, first, gradient);
    if (hessian != null) {
      BinSlopes.addHessian(layout, there, first, second, hessian);
    }
  }

  @Override
  public void addScoreSquares(double[] point, double[][] matrix) {
    double[] second = layout.expected(point);
    Arrays.setAll(second, b -> counts[b] > 0 ? 2 * counts[b] / (second[b] * second[b]) : 0);
    BinSlopes.addHessian(layout, at(point), new double[counts.length], second, matrix);
  }

  @Override
  public double[] counts() {
    return counts.clone();
  }

  @Override
  public boolean countsByRow() {
    return true;
  }

  @Override
  public Tangent tangentAt(double[] point) {
    BinExpectation there = at(point);
    double[] slopes = new double[counts.length];
    Arrays.setAll(slopes, b -> counts[b] > 0 ? 2 - 2 * counts[b] / there.expected[b] : 2);
    return (parameter, values, changes) -> {
      for (int v = 0;
          v < values.length && Arrays.binarySearch(layout().parameters, parameter) >= 0;
          v++) {
        changes[v] += layout.weightedChange(there, slopes, parameter, values[v]);
      }
    };
  }

  @Override
  public double[] expected(int process, double[] point) {
    return at(point).byProcess[process].clone();
  }

  @Override
  public double[] yields(double[] point) {
    return Arrays.stream(at(point).byProcess).flatMapToDouble(Arrays::stream).toArray();
  }

  @Override
  public RowSlopes slopes(double[] point, boolean[] free, int width) {
    return RowSlopes.ofCounts(layout(), layout, point, free);
  }

  @Override
  public double[] expected(double[] point) {
    return layout.expected(point);
  }

  @Override
  public double[] ratios(int process, double[] point) {
    return layout.shape(process, point);
  }

  @Override
  public Optional<String> impossibleEvent(double[] point) {
    double[] expected = layout.expected(point);
    return IntStream.range(0, counts.length)
        .filter(b -> counts[b] > 0 && expected[b] == 0)
        .mapToObj(this::place)
        .findFirst();
  }

  @Override
  public IntensityBoundary.Contact nearestBoundary(double[] point) {
    if (Arrays.stream(counts).allMatch(count -> count != 0)) {
      return IntensityBoundary.Contact.NONE;
    }
    double[] expected = at(point).expected;
    // A bin that is exactly empty has lost its processes, and is not pressed on.
    return IntStream.range(0, counts.length)
        .filter(b -> counts[b] == 0 && (expected[b] != 0 || hasCancelled(point, b)))
        .boxed()
        .min(Comparator.comparingDouble(b -> expected[b] / sizes[b]))
        .map(b -> new IntensityBoundary.Contact(expected[b] / sizes[b], place(b)))
        .orElse(IntensityBoundary.Contact.NONE);
  }

  private boolean hasCancelled(double[] point, int bin) {
    return atOrigin[bin] > 0
        && Arrays.stream(layout.expectedByProcess(point)).anyMatch(part -> part[bin] != 0);
  }

  @Override
  public ChannelTerm softened(IntensityBoundary soft) {
    return new BinnedTerm(bins, asimov ? null : counts, origin, soft);
  }

  private String place(int bin) {
    return "channel '" + bins.layout.name() + "', bin " + (bin + 1);
  }
}
