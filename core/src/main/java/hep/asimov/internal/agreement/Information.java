package hep.asimov.internal.agreement;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.model.Parameter;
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

  /** How many independent directions the fit has adjusted. */
  final int rank;

  private final double[][] factor;

  Information(
      List<Parameter> parameters,
      ParameterPoint fit,
      List<BinResiduals> binned,
      List<EventResiduals> unbinned) {
    factor = Parallel.triangle(parameters.size());
    for (int i = 0; i < factor.length; i++) {
      if (fit.free[i] && parameters.get(i).constraint().isPresent()) {
        factor[i][i] = Math.pow(parameters.get(i).constraint().get().width(fit.values[i]), -2);
      }
    }
    binned.forEach(this::add);
    unbinned.forEach(this::add);
    rank = decompose();
  }

  /** A vector y with y · y′ = xᵀ C x′, where C is the covariance of the parameters. */
  double[] whitened(double[] x) {
    double[] y = new double[x.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = factor[i][i] > 0 ? (x[i] - dot(factor[i], y, i)) / factor[i][i] : 0;
    }
    return y;
  }

  static double dot(double[] one, double[] other, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  private void add(BinResiduals channel) {
    int[] parameters = channel.parameters();
    for (int b = 0; b < channel.expected().length; b++) {
      double[] slopes = channel.slopes()[b];
      int[] felt = IntStream.range(0, slopes.length).filter(k -> slopes[k] != 0).toArray();
      for (int k = 0; channel.expected()[b] > BinResiduals.EMPTY && k < felt.length; k++) {
        double[] row = factor[parameters[felt[k]]];
        double relative = slopes[felt[k]] / channel.expected()[b];
        for (int l = 0; l <= k; l++) {
          row[parameters[felt[l]]] += relative * slopes[felt[l]];
        }
      }
    }
  }

  private void add(EventResiduals channel) {
    for (int k = 0; k < channel.parameters.length; k++) {
      for (int l = 0; l <= k; l++) {
        factor[channel.parameters[k]][channel.parameters[l]] +=
            channel.poisson[channel.bins() + k][channel.bins() + l];
      }
    }
  }

  private int decompose() {
    int found = 0;
    for (int i = 0; i < factor.length; i++) {
      Cancellation.check();
      double[] row = factor[i];
      for (int j = 0; j < i; j++) {
        row[j] = factor[j][j] > 0 ? (row[j] - dot(row, factor[j], j)) / factor[j][j] : 0;
      }
      double left = row[i] - dot(row, row, i);
      row[i] = left > DEGENERATE * row[i] ? Math.sqrt(left) : 0;
      found += row[i] > 0 ? 1 : 0;
    }
    return found;
  }
}
