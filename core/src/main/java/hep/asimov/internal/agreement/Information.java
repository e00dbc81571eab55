package hep.asimov.internal.agreement;

import hep.asimov.internal.constraint.Constraints;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.matrix.Cholesky;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fisher's information of all channels and constraints, as a Cholesky factor that skips what is not
 * measured. Unlike the Hessian it is made of the same sums as the residuals' covariance, so taking
 * the fit's part from that leaves nothing negative.
 */
final class Information {
  /** A parameter that the others leave less of its information is degenerate with them. */
  private static final double DEGENERATE = 1e-9;

  /** A bin that the fit has emptied holds the fit as firmly as one that expects this much. */
  private static final double LEAST_COUNT = 1e-5;

  /** How many independent directions the fit has adjusted. */
  final int rank;

  private final double[][] sums;
  private final Cholesky factor;

  Information(
      Constraints constraints,
      ParameterPoint fit,
      List<BinResiduals> binned,
      List<EventResiduals> unbinned) {
    sums = Parallel.triangle(fit.values.length);
    constraints.terms.forEach(term -> term.addInformation(fit.values, sums));
    binned.forEach(this::add);
    unbinned.forEach(this::add);
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j <= i; j++) {
        sums[i][j] = fit.free[i] && fit.free[j] ? sums[i][j] : 0;
      }
    }
    factor = Cholesky.semidefinite(sums, DEGENERATE);
    rank = factor.rank();
  }

  /** A vector y with y · y′ = xᵀ C x′, where C is the covariance of the parameters. */
  double[] whitened(double[] x) {
    return factor.whitened(x);
  }

  /** The part of a bin's scatter that the fit takes up. */
  double leverage(BinResiduals channel, int bin) {
    double[] slopes = new double[sums.length];
    for (int k = 0; k < channel.parameters().length; k++) {
      slopes[channel.parameters()[k]] = channel.slopes()[bin][k];
    }
    double[] y = whitened(slopes);
    return Matrices.dot(y, y, y.length) / Math.max(LEAST_COUNT, channel.expected()[bin]);
  }

  private void add(BinResiduals channel) {
    int[] parameters = channel.parameters();
    for (int b = 0; b < channel.expected().length; b++) {
      double[] slopes = channel.slopes()[b];
      int[] felt = IntStream.range(0, slopes.length).filter(k -> slopes[k] != 0).toArray();
      for (int k = 0; k < felt.length; k++) {
        double[] row = sums[parameters[felt[k]]];
        double relative = slopes[felt[k]] / Math.max(LEAST_COUNT, channel.expected()[b]);
        for (int l = 0; l <= k; l++) {
          row[parameters[felt[l]]] += relative * slopes[felt[l]];
        }
      }
    }
  }

  private void add(EventResiduals channel) {
    for (int k = 0; k < channel.parameters.length; k++) {
      for (int l = 0; l <= k; l++) {
        sums[channel.parameters[k]][channel.parameters[l]] +=
            channel.poisson[channel.bins() + k][channel.bins() + l];
      }
    }
  }
}
