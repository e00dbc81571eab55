package hep.asimov.internal.likelihood;

import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.Block;
import hep.asimov.internal.layout.ChannelLayout;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/** One channel's share of t(θ), for an Asimov sample or for observed events. */
final class ChannelTerm {
  private static final Kernels KERNELS = Kernels.BEST;

  final Densities reference;

  /** The reference itself for an Asimov sample. */
  final Densities data;

  final Counts counts;
  final double[] generatingPoint;

  private final ChannelLayout layout;
  private final double[] generatingYields;
  private final Queue<SlopeWorker> idleWorkers = new ConcurrentLinkedQueue<>();

  private ChannelTerm(
      Densities reference, Densities data, Counts counts, double[] generatingPoint) {
    this.reference = reference;
    this.data = data;
    this.counts = counts;
    this.generatingPoint = generatingPoint;
    layout = reference.sample.layout;
    generatingYields = layout.yields(generatingPoint);
  }

  static ChannelTerm asimov(Sample sample, double[] point, boolean zerosAllowed) {
    Densities reference = new Densities(sample).moveTo(point);
    ClosureChecks.requireNormalisable(reference, point);
    Counts counts = Counts.asimov(reference, reference.coefficients(point), zerosAllowed);
    ClosureChecks.requireWeightsSumToYield(reference, point, counts.total());
    return new ChannelTerm(reference, reference, counts, point);
  }

  static ChannelTerm observed(Sample sample, Sample events, double[] point) {
    Densities reference = new Densities(sample).moveTo(point);
    Densities data = new Densities(events).moveTo(point);
    return new ChannelTerm(
        reference, data, Counts.observed(data, reference.coefficients(point)), point);
  }

  boolean isAsimov() {
    return data == reference;
  }

  /** At points that share their shapes, so that a block is fetched once for all. NaN may result. */
  double[] values(double[][] points) {
    reference.moveTo(points[0]);
    data.moveTo(points[0]);
    double[][] coefficients =
        Arrays.stream(points).map(reference::coefficients).toArray(double[][]::new);
    long work = (long) Block.CAPACITY * points.length * (generatingYields.length + 8);
    double[] values =
        Parallel.reduce(
            data.values.length,
            work,
            (from, to) -> eventSums(coefficients, from, to),
            Parallel::add);
    for (int p = 0; p < points.length; p++) {
      values[p] =
          2 * (isAsimov() ? values[p] : yieldChange(points[p], coefficients[p]) - values[p]);
    }
    return values;
  }

  void addDerivatives(double[] point, boolean withSecond, double[] gradient, double[][] hessian) {
    Expansion at = new Expansion(reference.moveTo(point), point, meanResiduals(point), withSecond);
    boolean shaped = layout.shapeParameters.length > 0;
    SlopeSums sums = shaped || withSecond ? slopeSums(data, at) : new SlopeSums(layout, false);
    if (shaped && !isAsimov()) {
      sums = sums.plus(slopeSums(reference, at));
    }
    at.addDerivatives(sums, isAsimov() ? 0 : 1, gradient, hessian);
  }

  /** R_s = Σ e ρ_s / Z_s. */
  double[] meanResiduals(double[] point) {
    double[] coefficients = reference.moveTo(point).coefficients(point);
    data.moveTo(point);
    int processes = coefficients.length;
    double[] sums =
        Parallel.reduce(
            data.values.length,
            Block.CAPACITY * (2L * processes + 4),
            (from, to) -> {
              double[] partial = new double[processes];
              double[] residuals = new double[Block.CAPACITY];
              double[] information = new double[Block.CAPACITY];
              for (int b = from; b < to; b++) {
                residuals(b, coefficients, residuals, information, false);
                KERNELS.addDots(
                    residuals, data.values[b], processes, partial, counts.counts[b].length);
              }
              return partial;
            },
            Parallel::add);
    Arrays.setAll(sums, s -> sums[s] / reference.sums[s]);
    return sums;
  }

  private double[] eventSums(double[][] coefficients, int from, int to) {
    double[] sums = new double[coefficients.length];
    double[] u = new double[Block.CAPACITY];
    double[] logU = new double[Block.CAPACITY];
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
    if (!Arrays.stream(coefficients).allMatch(Double::isFinite)
        || reference.turnsNegative(coefficients)) {
      return Double.NaN;
    }
    double[] yields = layout.yields(point);
    return IntStream.range(0, yields.length)
        .mapToDouble(s -> yields[s] - generatingYields[s])
        .sum();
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

  private SlopeSums slopeSums(Densities densities, Expansion at) {
    return Parallel.reduce(
        densities.values.length,
        3L * Block.CAPACITY * layout.work(),
        (from, to) -> {
          SlopeSums sums = new SlopeSums(layout, at.withSecond);
          SlopeWorker worker =
              Objects.requireNonNullElseGet(idleWorkers.poll(), () -> new SlopeWorker(layout));
          for (int b = from; b < to; b++) {
            if (densities == data) {
              residuals(b, at.coefficients, worker.residuals, worker.information, at.withSecond);
            }
            worker.add(
                densities.sample.blocks.get(b),
                densities.values[b],
                at,
                densities == reference,
                densities == data,
                sums);
          }
          idleWorkers.add(worker);
          return sums;
        },
        SlopeSums::plus);
  }
}
