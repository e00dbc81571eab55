package hep.asimov.toys;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** How many of the fitted toys have some property, as a p-value counts them. */
public record Fraction(int passed, int fitted, int failed) {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final double ONE_SIDED_SIGMA = 0.15865525393145707;

  /** The Z of a one-sided p-value, which like √q0 is never negative. */
  public static double significance(double p) {
    return Double.isNaN(p) ? p : Math.max(0, NORMAL.inverseSurvivalProbability(p));
  }

  public double value() {
    return (double) passed / fitted;
  }

  /** The binomial error, which is that of one toy where none or all pass. */
  public double error() {
    return Math.sqrt(Math.max(1, passed * (1 - value()))) / fitted;
  }

  /** The 68% Clopper-Pearson bound if no failed toy would have passed. */
  public double low() {
    return passed == 0
        ? 0
        : BetaDistribution.of(passed, fitted + failed - passed + 1.0)
            .inverseCumulativeProbability(ONE_SIDED_SIGMA);
  }

  /** The 68% Clopper-Pearson bound if every failed toy would have passed. */
  public double high() {
    return passed == fitted
        ? 1
        : BetaDistribution.of(passed + failed + 1.0, (double) fitted - passed)
            .inverseSurvivalProbability(ONE_SIDED_SIGMA);
  }
}
