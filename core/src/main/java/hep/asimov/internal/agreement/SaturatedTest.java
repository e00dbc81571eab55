package hep.asimov.internal.agreement;

import hep.asimov.fit.GoodnessTest;
import hep.asimov.internal.constraint.ConstraintTerm;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.List;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * −2 log L of all bins and constraints at the best fit, over that of the model that meets each of
 * them exactly. Without unbinned channels and with enough events in each bin it follows a χ² with
 * one degree of freedom for each term, less the fitted parameters. Otherwise a gamma distribution
 * with the right mean and variance stands in.
 */
final class SaturatedTest {
  /** With fewer degrees of freedom, the data hardly reach the constraints. */
  private static final double LEAST_FREEDOM = 0.1;

  /** Above this many expected events, a bin's term is a χ². */
  private static final double MANY = 50;

  final double degreesOfFreedom;

  /** Of the statistic, if all bins are full. */
  final double variance;

  private double statistic;
  private int terms;

  /** What few events add to the mean and the variance, and the least value that they allow. */
  private double moreMean;

  private double moreVariance;
  private double floor;

  SaturatedTest(
      Likelihood data,
      ParameterPoint best,
      List<BinResiduals> channels,
      Information information,
      FitAllowance allowance) {
    double[] withScore = new double[best.values.length];
    channels.forEach(channel -> addBins(channel, best, information, withScore));
    double[] explained = information.whitened(withScore);
    moreVariance -= Matrices.dot(explained, explained, explained.length);
    double[] observations = data.observations();
    for (ConstraintTerm term : data.model.layout.constraints.terms) {
      statistic +=
          term.penalty(best.values, observations) - term.penalty(observations, observations);
      terms += term.parameters().length;
    }
    DMatrixRMaj left = allowance.freedomLeftToBins();
    degreesOfFreedom = terms - information.rank + CommonOps_DDRM.trace(left);
    variance = 2 * (terms - information.rank + Matrices.dot(left, Matrices.transposed(left)));
  }

  boolean testsAnything() {
    return degreesOfFreedom > LEAST_FREEDOM && variance > 0;
  }

  /** Whether the bins hold so few events that the χ² distribution would mislead. */
  boolean isSparse() {
    return Math.abs(moreMean) > 0.25 * Math.sqrt(variance) || Math.abs(moreVariance) > variance / 3;
  }

  GoodnessTest result() {
    boolean sparse = isSparse();
    double least = sparse ? floor : 0;
    double mean = Math.max(1e-6, degreesOfFreedom + (sparse ? moreMean : 0) - least);
    double spread = sparse ? Math.max(variance + moreVariance, mean / 4) : variance;
    double p =
        GammaDistribution.of(mean * mean / spread, spread / mean)
            .survivalProbability(statistic - least * (1 + 1e-9));
    return new GoodnessTest("", "saturated model", statistic, degreesOfFreedom, p);
  }

  /** Also sums each term's covariance with the score, which the fit takes out (McCullagh, 1986). */
  private void addBins(
      BinResiduals channel, ParameterPoint best, Information information, double[] withScore) {
    for (int b = 0; b < channel.expected().length; b++) {
      double expected = Math.max(BinResiduals.EMPTY, channel.expected()[b]);
      // Errors hold a parameter that has emptied a bin, although it has taken up that bin's
      // scatter.
      double leverage =
          expected < MANY && !best.hasAllErrors()
              ? information.leverage(channel, b)
              : channel.errors()[b] * channel.errors()[b] / expected;
      if (expected == BinResiduals.EMPTY
          && channel.observed()[b] == 0
          && leverage < BinResiduals.EMPTY) {
        continue;
      }
      statistic += BinResiduals.deviance(channel.observed()[b], Math.max(0, channel.expected()[b]));
      terms++;
      if (expected < MANY) {
        double[] moments = moments(expected);
        double unfitted = Math.max(0, 1 - leverage);
        moreMean += unfitted * (moments[0] - 1);
        moreVariance += unfitted * unfitted * (moments[1] - 2);
        floor += expected < 1 / Math.E ? unfitted * 2 * expected : 0;
        for (int k = 0; k < channel.parameters().length; k++) {
          withScore[channel.parameters()[k]] +=
              unfitted * moments[2] * channel.slopes()[b][k] / expected;
        }
      }
    }
  }

  /** A bin's term under Poisson counts: its mean, its variance, its covariance with the count. */
  private static double[] moments(double expected) {
    double[] sums = new double[3];
    double probability = Math.exp(-expected);
    for (int n = 0; n < expected + 8 * Math.sqrt(expected) + 8; n++) {
      double term = BinResiduals.deviance(n, expected);
      sums[0] += probability * term;
      sums[1] += probability * term * term;
      sums[2] += probability * term * (n - expected);
      probability *= expected / (n + 1);
    }
    sums[1] -= sums[0] * sums[0];
    return sums;
  }
}
