package hep.asimov.internal.likelihood;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.EventBlock;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The deviance of an Asimov sample at many points whose yields lie on one line, as those of a scan
 * do. There u = u₀ (1 + δ z) with |δ| ≤ 1, and so
 *
 * <pre>u − 1 − log u = (u₀ − 1 − log u₀) + (u₀ − 1) δ z + Σ_k (−δ z)ᵏ / k, from k = 2 on.</pre>
 *
 * The events with a small z serve all points through their moments; only the others need
 * logarithms.
 */
final class YieldLine {
  private static final Kernels KERNELS = KernelChoice.BEST;

  private static final double SMALL = 0.125;

  /** The next term is below the rounding of the first. */
  private static final int HIGHEST_POWER = 18;

  private final Densities events;
  private final EventCounts counts;
  private final double[] base;
  private final double[] direction;
  private final double[] distances;

  private YieldLine(
      Densities events, EventCounts counts, double[] base, double[] direction, double[] distances) {
    this.events = events;
    this.counts = counts;
    this.base = base;
    this.direction = direction;
    this.distances = distances;
  }

  /** Empty unless the points are on a line. One that is not finite needs the plain sum. */
  static Optional<double[]> deviances(
      Densities events, EventCounts counts, double[][] coefficients, double[] origin) {

    double[] base =
        Arrays.stream(coefficients)
            .min(Comparator.comparingDouble(point -> squaredDistance(point, origin)))
            .orElseThrow();
    double[] end =
        Arrays.stream(coefficients)
            .max(Comparator.comparingDouble(point -> squaredDistance(point, base)))
            .orElseThrow();
    double[] direction =
        IntStream.range(0, base.length).mapToDouble(s -> end[s] - base[s]).toArray();
    int lead =
        IntStream.range(0, base.length)
            .reduce((s, t) -> Math.abs(direction[t]) > Math.abs(direction[s]) ? t : s)
            .orElseThrow();
    double[] distances =
        Arrays.stream(coefficients)
            .mapToDouble(point -> (point[lead] - base[lead]) / direction[lead])
            .toArray();
    for (int p = 0; p < distances.length; p++) {
      for (int s = 0; s < base.length; s++) {
        double off = Math.abs(base[s] + distances[p] * direction[s] - coefficients[p][s]);
        if (!(off <= 1e-15 * (Math.abs(base[s]) + Math.abs(direction[s])))) {
          return Optional.empty();
        }
      }
    }
    YieldLine line = new YieldLine(events, counts, base, direction, distances);
    return Optional.of(
        Parallel.reduce(
            events.values.length, 100L * EventBlock.CAPACITY, line::sums, Parallel::add));
  }

  private double[] sums(int from, int to) {
    double[] sums = new double[distances.length];
    double[] series = new double[HIGHEST_POWER + 1];
    double[] z = new double[EventBlock.CAPACITY];
    double[] powers = new double[EventBlock.CAPACITY];
    Outliers outliers = new Outliers(sums);
    for (int b = from; b < to; b++) {
      double[] weights = counts.counts[b];
      int n = weights.length;
      series[0] += counts.deviance(events, b, base, powers);
      events.intensities(b, direction, z);
      KERNELS.divide(z, powers, z, n);
      counts.excesses(b, powers);
      KERNELS.multiply(weights, powers, powers, n);
      series[1] -= KERNELS.dot(powers, z, n);
      for (int row = 0; row < n; row++) {
        if (!(Math.abs(z[row]) <= SMALL)) {
          outliers.add(weights[row], z[row]);
          z[row] = 0;
        }
      }
      KERNELS.multiply(weights, z, powers, n);
      for (int k = 2; k <= HIGHEST_POWER; k++) {
        series[k] += KERNELS.dot(powers, z, n) / k;
        KERNELS.multiply(powers, z, powers, n);
      }
    }
    outliers.flush();
    for (int p = 0; p < sums.length; p++) {
      double sum = 0;
      for (int k = HIGHEST_POWER; k >= 0; k--) {
        sum = series[k] - distances[p] * sum;
      }
      sums[p] += sum;
    }
    return sums;
  }

  private static double squaredDistance(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(s -> Math.pow(one[s] - other[s], 2)).sum();
  }

  /** Gathers the events with a large z into blocks of their own. */
  private final class Outliers {
    private final double[] sums;
    private final double[] weights = new double[EventBlock.CAPACITY];
    private final double[] z = new double[EventBlock.CAPACITY];
    private final double[] ones = new double[EventBlock.CAPACITY];
    private final double[] factors = new double[EventBlock.CAPACITY];
    private int count;

    Outliers(double[] sums) {
      this.sums = sums;
      Arrays.fill(ones, 1);
    }

    void add(double weight, double slope) {
      weights[count] = weight;
      z[count++] = slope;
      if (count == z.length) {
        flush();
      }
    }

    void flush() {
      int n = Kernels.padded(count);
      Arrays.fill(z, count, n, 0);
      double lowest = Arrays.stream(z, 0, n).min().orElse(0);
      double highest = Arrays.stream(z, 0, n).max().orElse(0);
      for (int p = 0; p < sums.length; p++) {
        KERNELS.mix(1, ones, distances[p], z, factors, n);
        // Near an intensity of 0, 1 + δ z has lost its digits.
        boolean cancels = (distances[p] < 0 ? highest : lowest) * distances[p] < -0.9999;
        sums[p] += cancels ? Double.NaN : KERNELS.deviance(factors, ones, weights, n);
      }
      count = 0;
    }
  }
}
