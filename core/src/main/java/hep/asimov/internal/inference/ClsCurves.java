package hep.asimov.internal.inference;

import hep.asimov.fit.ClsCurve;
import hep.asimov.fit.Minimum;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** CLs between the fits that the search for the limits has made. It makes none of its own. */
final class ClsCurves {
  private static final int STEPS = 40;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private ClsCurves() {}

  /** √(t − least) at each solved value above {@code start}, where it is 0. */
  static NavigableMap<Double, Double> roots(Profile profile, double start, double least) {
    NavigableMap<Double, Double> roots = new TreeMap<>(Map.of(0.0, 0.0));
    roots.put(start, 0.0);
    for (double value : profile.nodes().tailSet(start, false)) {
      Minimum fit = profile.at(value);
      roots.put(
          value, fit.isConverged() ? Math.sqrt(Math.max(0, fit.value() - least)) : Double.NaN);
    }
    return roots;
  }

  /** {@code data} is empty for an Asimov sample; {@code cls} takes q and then q_A. */
  static ClsCurve of(
      NavigableMap<Double, Double> background,
      NavigableMap<Double, Double> data,
      double[] limits,
      DoubleBinaryOperator cls) {
    double[] found = Arrays.stream(limits).filter(Double::isFinite).toArray();
    double wanted = 1.15 * Arrays.stream(found).max().orElse(Double.POSITIVE_INFINITY);
    double end = Math.min(wanted, background.lastKey());
    // Limits may lie decades apart, and each needs points below it.
    double[] values =
        DoubleStream.concat(
                IntStream.rangeClosed(0, STEPS).mapToDouble(i -> end * (i / (double) STEPS)),
                Arrays.stream(found).flatMap(limit -> DoubleStream.of(limit / 2, limit)))
            .sorted()
            .distinct()
            .toArray();
    double[] observed = new double[values.length];
    double[][] expected = new double[5][values.length];
    for (int i = 0; i < values.length; i++) {
      double root = between(background, values[i]);
      double q = Math.pow(between(data, values[i]), 2);
      observed[i] =
          Double.isFinite(q + root) ? Math.min(1, cls.applyAsDouble(q, root * root)) : Double.NaN;
      for (int sigmas = -2; sigmas <= 2; sigmas++) {
        expected[sigmas + 2][i] = expected(root, sigmas);
      }
    }
    return new ClsCurve(values, observed, expected);
  }

  /** CLs of a band without signal, given √q on the background-only Asimov sample. */
  static double expected(double root, int sigmas) {
    return Double.isNaN(root)
        ? root
        : NORMAL.survivalProbability(root - sigmas) / NORMAL.cumulativeProbability(sigmas);
  }

  private static double between(NavigableMap<Double, Double> table, double value) {
    Map.Entry<Double, Double> below = table.floorEntry(value);
    Map.Entry<Double, Double> above = table.ceilingEntry(value);
    if (below == null || above == null) {
      return Double.NaN;
    }
    double fraction =
        below.equals(above) ? 0 : (value - below.getKey()) / (above.getKey() - below.getKey());
    return (1 - fraction) * below.getValue() + fraction * above.getValue();
  }
}
