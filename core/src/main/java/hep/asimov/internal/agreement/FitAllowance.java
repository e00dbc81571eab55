package hep.asimov.internal.agreement;

import static hep.asimov.internal.agreement.Matrices.minus;
import static hep.asimov.internal.agreement.Matrices.plus;
import static hep.asimov.internal.agreement.Matrices.times;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * How the fit shares out the scatter of the unbinned channels. Its matrices run over the parameters
 * that those feel: C is the covariance, I their information, and N the noise of their score.
 */
final class FitAllowance {
  final DMatrixRMaj covariance;
  final DMatrixRMaj information;
  final DMatrixRMaj scoreNoise;

  private final int[] parameters;

  FitAllowance(Information total, int allParameters, List<EventResiduals> channels) {
    parameters =
        channels.stream()
            .flatMapToInt(channel -> Arrays.stream(channel.parameters))
            .distinct()
            .sorted()
            .toArray();
    int n = parameters.length;
    covariance = new DMatrixRMaj(n, n);
    information = new DMatrixRMaj(n, n);
    scoreNoise = new DMatrixRMaj(n, n);
    double[][] whitened = new double[n][];
    for (int k = 0; k < n; k++) {
      double[] unit = new double[allParameters];
      unit[parameters[k]] = 1;
      whitened[k] = total.whitened(unit);
      for (int l = 0; l <= k; l++) {
        covariance.set(k, l, Matrices.dot(whitened[k], whitened[l], allParameters));
        covariance.set(l, k, covariance.get(k, l));
      }
    }
    for (EventResiduals channel : channels) {
      int[] places = places(channel);
      for (int k = 0; k < places.length; k++) {
        for (int l = 0; l < places.length; l++) {
          int i = channel.bins() + k;
          int j = channel.bins() + l;
          information.add(places[k], places[l], channel.poisson[i][j]);
          scoreNoise.add(places[k], places[l], channel.noise[i][j]);
        }
      }
    }
  }

  /** The part of one of a channel's tables that joins some of its bins to the parameters. */
  DMatrixRMaj withScore(EventResiduals channel, double[][] table, int from, int to) {
    int[] places = places(channel);
    DMatrixRMaj part = new DMatrixRMaj(to - from, parameters.length);
    for (int bin = from; bin < to; bin++) {
      for (int k = 0; k < places.length; k++) {
        part.set(bin - from, places[k], table[bin][channel.bins() + k]);
      }
    }
    return part;
  }

  /**
   * E = C I + C N − C N C I. Where unbinned channels help to fix a parameter, the bins and
   * constraints keep that much of a degree of freedom: E's eigenvalues.
   */
  DMatrixRMaj freedomLeftToBins() {
    DMatrixRMaj measured = times(covariance, information);
    DMatrixRMaj noisy = times(covariance, scoreNoise);
    return minus(plus(measured, noisy), times(noisy, measured));
  }

  /** C I_b C = C − C I C, with I_b the information of bins and constraints. */
  DMatrixRMaj covarianceFromBins() {
    return minus(covariance, times(covariance, information, covariance));
  }

  private int[] places(EventResiduals channel) {
    return Arrays.stream(channel.parameters).map(i -> Arrays.binarySearch(parameters, i)).toArray();
  }
}
