package hep.asimov.internal.agreement;

import hep.asimov.internal.matrix.Cholesky;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Allows for the number of tests. Their p-values are taken for the tails of correlated normal
 * variables, whose joint probability comes from Genz's integration, always on the same points.
 */
final class SmallestP {
  private static final int POINTS = 400;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private SmallestP() {}

  /** The chance that any test gives {@code smallest} or less; of the matrix, the lower triangle. */
  static double chance(double smallest, double[][] correlations) {
    int tests = correlations.length;
    if (tests == 1 || smallest < 1e-12 || smallest > 1 - 1e-9) {
      return Math.min(1, tests * smallest);
    }
    // Two tests may be the same.
    double[][] unit = Arrays.stream(correlations).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, tests).forEach(i -> unit[i][i] = 1);
    Cholesky factor = Cholesky.semidefinite(unit, 1e-6);
    double threshold = NORMAL.inverseSurvivalProbability(smallest);
    SplittableRandom random = new SplittableRandom(0);
    double[] drawn = new double[tests];
    double sum = 0;
    for (int point = 0; point < POINTS; point++) {
      double logAllPass = 0;
      for (int i = 0; i < tests; i++) {
        double room = threshold;
        for (int j = 0; j < i; j++) {
          room -= factor.lower(i, j) * drawn[j];
        }
        room /= Math.max(1e-3, factor.lower(i, i));
        double fails = NORMAL.survivalProbability(room);
        logAllPass += Math.log1p(-fails);
        double uniform = i == 0 ? (point + 0.5) / POINTS : random.nextDouble();
        drawn[i] = NORMAL.inverseCumulativeProbability(Math.max(1e-100, uniform * (1 - fails)));
      }
      sum -= Math.expm1(logAllPass);
    }
    return sum / POINTS;
  }
}
