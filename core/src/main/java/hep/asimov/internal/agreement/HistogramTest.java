package hep.asimov.internal.agreement;

import static hep.asimov.internal.agreement.Matrices.minus;
import static hep.asimov.internal.agreement.Matrices.plus;
import static hep.asimov.internal.agreement.Matrices.times;
import static hep.asimov.internal.agreement.Matrices.transposed;

import hep.asimov.fit.GoodnessTest;
import hep.asimov.internal.matrix.EigenSpectrum;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.ejml.data.DMatrixRMaj;

/**
 * The χ² of one histogram of an unbinned channel, with the covariance that its residuals have after
 * the fit (Rao and Robson's statistic).
 *
 * <p>The fit takes K G from the residuals, where G is the score, K = J C, and J holds the bins'
 * slopes. With M the noise that bins and score share, and X = J + M − K N, two histograms have the
 * covariance V − K₁ X₂ᵀ − M₁ K₂ᵀ, where V is that before the fit.
 */
final class HistogramTest {
  /** In a direction in which the fit leaves less of the variance, second-order terms would show. */
  private static final double LEAST_LEFT = 0.1;

  final int degreesOfFreedom;

  private final EventResiduals channel;
  private final int quantity;
  private final DMatrixRMaj response;
  private final DMatrixRMaj sharedNoise;
  private final DMatrixRMaj withScore;

  /** Turns the residuals into independent ones of unit variance. */
  private final DMatrixRMaj whitening;

  HistogramTest(EventResiduals channel, int quantity, FitAllowance fit) {
    this.channel = channel;
    this.quantity = quantity;
    DMatrixRMaj slopes = fit.withScore(channel, channel.poisson, from(), to());
    sharedNoise = fit.withScore(channel, channel.noise, from(), to());
    response = times(slopes, fit.covariance);
    withScore = minus(plus(slopes, sharedNoise), times(response, fit.scoreNoise));
    whitening = whitening(covariance(this));
    degreesOfFreedom = whitening.numRows;
  }

  GoodnessTest result() {
    DMatrixRMaj pulls =
        times(
            whitening,
            transposed(Matrices.block(new double[][] {channel.residuals}, 0, 1, from(), to())));
    double statistic = Matrices.dot(pulls, pulls);
    return new GoodnessTest(
        channel.channel,
        channel.quantities.get(quantity).name(),
        statistic,
        degreesOfFreedom,
        ChiSquaredDistribution.of(degreesOfFreedom).survivalProbability(statistic));
  }

  /** Of the two statistics. */
  double correlation(HistogramTest other) {
    DMatrixRMaj shared = times(whitening, covariance(other), transposed(other.whitening));
    return Matrices.dot(shared, shared) / Math.sqrt(degreesOfFreedom * other.degreesOfFreedom);
  }

  /** With the saturated model's statistic, which has the given variance. */
  double correlationWithBins(DMatrixRMaj covarianceFromBins, double variance) {
    DMatrixRMaj scaled = times(whitening, withScore);
    return 2
        * Matrices.dot(times(scaled, covarianceFromBins), scaled)
        / Math.sqrt(2 * degreesOfFreedom * variance);
  }

  @SuppressWarnings("ReferenceEquality")
  private DMatrixRMaj covariance(HistogramTest other) {
    DMatrixRMaj before = new DMatrixRMaj(to() - from(), other.to() - other.from());
    if (other.channel == channel) {
      before =
          plus(
              Matrices.block(channel.poisson, from(), to(), other.from(), other.to()),
              Matrices.block(channel.noise, from(), to(), other.from(), other.to()));
    }
    return minus(
        before,
        plus(
            times(response, transposed(other.withScore)),
            times(sharedNoise, transposed(other.response))));
  }

  private DMatrixRMaj whitening(DMatrixRMaj covariance) {
    int n = covariance.numRows;
    double[] units = new double[n];
    for (int b = 0; b < n; b++) {
      int i = from() + b;
      double variance = channel.poisson[i][i] + channel.noise[i][i];
      units[b] = channel.poisson[i][i] > 0 && variance > 0 ? 1 / Math.sqrt(variance) : 0;
    }
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double entry = units[i] * units[j] * (covariance.get(i, j) + covariance.get(j, i)) / 2;
        scaled.set(i, j, Double.isFinite(entry) ? entry : 0);
      }
    }
    EigenSpectrum spectrum = new EigenSpectrum(scaled);
    int[] kept = IntStream.range(0, n).filter(k -> spectrum.value(k) > LEAST_LEFT).toArray();
    DMatrixRMaj rows = new DMatrixRMaj(kept.length, n);
    for (int k = 0; k < kept.length; k++) {
      for (int b = 0; b < n; b++) {
        rows.set(k, b, spectrum.vector(kept[k])[b] * units[b] / Math.sqrt(spectrum.value(kept[k])));
      }
    }
    return rows;
  }

  private int from() {
    return channel.starts[quantity];
  }

  private int to() {
    return channel.starts[quantity + 1];
  }
}
