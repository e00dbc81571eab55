package hep.asimov.fit;

import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The test of a parameter's null value.
 *
 * @param q0Error the integration error
 * @param tNull t at the null value, on whichever side of it the best value lies
 * @param twoSided whether the range reaches below the null value
 */
public record Discovery(
    double q0, double q0Error, double waldWidth, double nullValue, double tNull, boolean twoSided) {
  public double significance() {
    return Math.sqrt(q0);
  }

  public double p0() {
    return Double.isNaN(q0) ? q0 : NormalDistribution.of(0, 1).survivalProbability(significance());
  }

  public double log10P0() {
    return log10Tail(significance());
  }

  public double twoSidedSignificance() {
    return Math.sqrt(tNull);
  }

  public double log10TwoSidedP() {
    return Math.log10(2) + log10Tail(twoSidedSignificance());
  }

  /** Beyond 30 σ, where the tail itself nears underflow, from Mills' series. */
  private static double log10Tail(double sigmas) {
    if (!(sigmas > 30)) {
      return Double.isNaN(sigmas)
          ? sigmas
          : Math.log10(NormalDistribution.of(0, 1).survivalProbability(sigmas));
    }
    double x = 1 / (sigmas * sigmas);
    return (-sigmas * sigmas / 2
            - Math.log(sigmas * Math.sqrt(2 * Math.PI))
            + Math.log1p(x * (-1 + x * (3 - 15 * x))))
        / Math.log(10);
  }
}
