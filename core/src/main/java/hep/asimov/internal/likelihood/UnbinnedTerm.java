package hep.asimov.internal.likelihood;

import hep.asimov.internal.Shortcut;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.EventBlock;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A channel of events with ratios, evaluated block by block with the kernels. */
final class UnbinnedTerm implements ChannelTerm {
  private static final Kernels KERNELS = KernelChoice.BEST;

  private final Densities reference;

  /** The reference itself for an Asimov sample. */
  private final Densities data;

  private final EventCounts counts;
  private final double[] generatingPoint;
  private final EventSlopes slopes;
  private final double[] generatingShares;
  private final @Nullable IntensityBoundary boundary;
  private @Nullable ReferenceBoundary edge;

  private UnbinnedTerm(
      Densities reference,
      Densities data,
      EventCounts counts,
      double[] generatingPoint,
      @Nullable IntensityBoundary boundary) {
    this(
        reference,
        data,
        counts,
        generatingPoint,
        reference.moveTo(generatingPoint).shares(generatingPoint),
        boundary);
  }

  private UnbinnedTerm(
      Densities reference,
      Densities data,
      EventCounts counts,
      double[] generatingPoint,
      double[] generatingShares,
      @Nullable IntensityBoundary boundary) {
    this.reference = reference;
    this.data = data;
    this.counts = counts;
    this.generatingPoint = generatingPoint;
    this.boundary = boundary;
    this.generatingShares = generatingShares;
    slopes = new EventSlopes(reference, data, this::residuals, data != reference);
  }

  static UnbinnedTerm asimov(BlockedSample sample, double[] point) {
    Densities reference = new Densities(sample).moveTo(point);
    ClosureChecks.requireNormalisable(reference, point);
    EventCounts counts = EventCounts.asimov(reference, reference.coefficients(point));
    ClosureChecks.requireWeightsSumToYield(reference, point, counts.total());
    return new UnbinnedTerm(reference, reference, counts, point, null);
  }

  static UnbinnedTerm observed(BlockedSample sample, BlockedSample events, double[] point) {
    Densities reference = new Densities(sample).moveTo(point);
    Densities data = new Densities(events).moveTo(point);
    return new UnbinnedTerm(
        reference, data, EventCounts.observed(data, reference.coefficients(point)), point, null);
  }

  @Override
  public ChannelTerm expandedAt(double[] centre, boolean withSlopes) {
    if (!layout().hasRatioInputs()) {
      return this;
    }
    Densities near = new Densities(reference.sample.expandedAt(centre, withSlopes));
    return new UnbinnedTerm(
        near,
        isAsimov() ? near : new Densities(data.sample.expandedAt(centre, withSlopes)),
        counts,
        generatingPoint,
        generatingShares,
        boundary);
  }

  @Override
  public ChannelTerm subsample(int rows) {
    return Subsample.of(reference.moveTo(generatingPoint), rows)
        .map(few -> asimov(few, generatingPoint))
        .orElse(this);
  }

  @Override
  public BlockedSample reference() {
    return reference.sample;
  }

  private boolean isAsimov() {
    return data == reference;
  }

  /** A block is fetched once for all points. */
  @Override
  public double[] values(double[][] points) {
    reference.moveTo(points[0]);
    data.moveTo(points[0]);
    double[][] coefficients = new double[points.length][];
    Arrays.setAll(coefficients, p -> reference.coefficients(points[p]));
    double[] values = eventSums(coefficients);
    for (int p = 0; p < points.length; p++) {
      values[p] =
          2 * (isAsimov() ? values[p] : yieldChange(points[p], coefficients[p]) - values[p]);
      values[p] += boundary == null ? 0 : edge().penalty(boundary, points[p]);
    }
    return values;
  }

  @Override
  public void addDerivatives(double[] point, double[] gradient, double @Nullable [][] hessian) {
    slopes.add(point, gradient, hessian);
    if (boundary != null) {
      edge().slopes(boundary).add(point, gradient, hessian);
    }
  }

  @Override
  public void addScoreSquares(double[] point, double[][] matrix) {
    boolean counted = data.sample.holdsCounts();
    EventSlopes.Residuals squares =
        (b, coefficients, first, second, withSecond) -> {
          counts.intensities(data, b, coefficients, second);
          double[] weights = counts.counts[b];
          for (int row = 0; row < weights.length; row++) {
            first[row] = 0;
            second[row] = weights[row] * (counted ? 1 : weights[row]) / (second[row] * second[row]);
          }
        };
    new EventSlopes(reference, data, squares, false).add(point, new double[point.length], matrix);
  }

  @Override
  public double[] counts() {
    return data.sample.join(block -> counts.counts[block]);
  }

  @Override
  public boolean countsByRow() {
    return false;
  }

  @Override
  public boolean hasWeightedData() {
    return !isAsimov() && !data.sample.holdsCounts();
  }

  @Override
  public Tangent tangentAt(double[] point) {
    return new EventTangent(reference, data, counts, point)::addChanges;
  }

  @Override
  public double[] expected(int process, double[] point) {
    double coefficient = reference.moveTo(point).coefficients(point)[process];
    double[] weighted = new double[EventBlock.CAPACITY];
    return reference.sample.join(
        b -> {
          EventBlock block = reference.sample.blocks.get(b);
          KERNELS.scale(coefficient, reference.values[b][process], weighted, block.size);
          KERNELS.multiply(block.weights, weighted, weighted, block.size);
          return weighted;
        });
  }

  @Override
  public double[] yields(double[] point) {
    return layout().yields(point);
  }

  @Override
  public RowSlopes slopes(double[] point, boolean[] free, int width) {
    boolean thinned =
        reference.sample.kind.isRandom() && layout().shortcuts.take(Shortcut.THINNED_SLOPES);
    return RowSlopes.ofEvents(
        layout(),
        thinned ? ThinnedRows.of(reference.sample, width) : ThinnedRows.all(reference.sample),
        point,
        free);
  }

  @Override
  public double[] normalisers(double[] point) {
    return IntStream.range(0, reference.sums.length)
        .mapToDouble(reference.moveTo(point)::divisor)
        .toArray();
  }

  @Override
  public double[] meanResiduals(double[] point) {
    return slopes.meanResiduals(point);
  }

  @Override
  public ToDoubleFunction<double[]> integrationVariance(double[] best) {
    return reference.sample.kind.isRandom()
        ? new EventInfluence(
                reference, counts, slopes, isAsimov(), isAsimov() ? generatingPoint : best)
            ::variance
        : point -> 0;
  }

  @Override
  public double[] expected(double[] point) {
    double[] coefficients = reference.moveTo(point).coefficients(point);
    double[] weighted = new double[EventBlock.CAPACITY];
    return reference.sample.join(
        b -> {
          EventBlock block = reference.sample.blocks.get(b);
          reference.intensities(b, coefficients, weighted);
          KERNELS.multiply(block.weights, weighted, weighted, block.size);
          return weighted;
        });
  }

  @Override
  public double[] ratios(int process, double[] point) {
    data.moveTo(point);
    return data.sample.join(block -> data.values[block][process]);
  }

  @Override
  public Optional<String> impossibleEvent(double[] point) {
    double[] coefficients = reference.moveTo(point).coefficients(point);
    data.moveTo(point);
    double[] intensities = new double[EventBlock.CAPACITY];
    for (int b = 0; b < data.values.length; b++) {
      counts.intensities(data, b, coefficients, intensities);
      EventBlock block = data.sample.blocks.get(b);
      for (int row = 0; row < block.rows; row++) {
        if (intensities[row] == 0) {
          return Optional.of(block.events.place(row));
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public IntensityBoundary.Contact nearestBoundary(double[] point) {
    return isAsimov() || !reference.moveTo(point).mayCancel(reference.coefficients(point))
        ? IntensityBoundary.Contact.NONE
        : edge().nearest(point);
  }

  @Override
  public ChannelTerm softened(IntensityBoundary soft) {
    if (isAsimov()) {
      return this;
    }
    UnbinnedTerm softened = new UnbinnedTerm(reference, data, counts, generatingPoint, soft);
    softened.edge = edge();
    return softened;
  }

  private ReferenceBoundary edge() {
    if (edge == null) {
      edge = new ReferenceBoundary(new Densities(reference.sample), generatingPoint);
    }
    return edge;
  }

  private double[] eventSums(double[][] coefficients) {
    long work = (long) EventBlock.CAPACITY * coefficients.length * (generatingShares.length + 8);
    return Parallel.reduce(
        data.values.length, work, (from, to) -> eventSums(coefficients, from, to), Parallel::add);
  }

  private double[] eventSums(double[][] coefficients, int from, int to) {
    double[] sums = new double[coefficients.length];
    double[] u = new double[EventBlock.CAPACITY];
    double[] logU = new double[EventBlock.CAPACITY];
    for (int b = from; b < to; b++) {
      double[] weights = counts.counts[b];
      for (int p = 0; p < coefficients.length; p++) {
        if (isAsimov()) {
          sums[p] += counts.deviance(data, b, coefficients[p], u);
        } else {
          counts.ratios(data, b, coefficients[p], u, logU);
          sums[p] += KERNELS.dot(weights, logU, weights.length);
        }
      }
    }
    return sums;
  }

  /** A fit could gain without end from a negative intensity where nothing was observed. */
  private double yieldChange(double[] point, double[] coefficients) {
    if (!Double.isFinite(Kernels.sum(coefficients, coefficients.length))
        || (boundary == null && reference.turnsNegative(coefficients))) {
      return Double.NaN;
    }
    double[] shares = reference.shares(point);
    double change = 0;
    for (int s = 0; s < shares.length; s++) {
      change += shares[s] - generatingShares[s];
    }
    return change;
  }

  /** e = ω − w / h for an Asimov sample and −n / h for data; if asked, count / h² too. */
  private void residuals(
      int b,
      double[] coefficients,
      double[] residuals,
      double[] information,
      boolean withInformation) {
    int n = counts.counts[b].length;
    counts.intensities(data, b, coefficients, information);
    KERNELS.divide(counts.counts[b], information, residuals, n);
    if (withInformation) {
      KERNELS.divide(residuals, information, information, n);
    }
    KERNELS.scale(-1, residuals, residuals, n);
    if (isAsimov()) {
      KERNELS.addScaled(1, data.sample.blocks.get(b).weights, residuals, n);
    }
  }
}
