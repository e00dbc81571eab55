package hep.asimov.internal.train;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.matrix.Cholesky;
import hep.asimov.internal.train.network.Expression;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The factor exp(β·φ + offset) that gives weighted rows a sum of 1 and chosen means m of some
 * functions φ. Of all such factors it changes the density least. β minimises
 *
 * <pre>log Σ w exp(β·(φ − m))</pre>
 *
 * which is convex even if the means come from signed weights.
 *
 * @param matched whether the means were reached within a third of their statistical error
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
record Tilt(double[] slopes, double offset, boolean matched) {
  /**
   * Of a function's variance. Less would be a difference in the far tails, fitted to few events.
   */
  private static final double LEAST_NOVELTY = 0.01;

  private static final int MOST_STEPS = 60;
  private static final int MOST_HALVINGS = 30;

  /**
   * The functions come in the order of their importance, and no weight may be negative. A unit
   * Gaussian prior on β, in units of each function's spread, stands against the given number of
   * events; it settles only what they leave open.
   */
  static Tilt matching(double[] weights, double[][] functions, double[] means, double events) {
    int size = functions.length;
    Sums sums = new Sums(weights, functions, means, new double[size]);
    double[] units = units(sums, means);
    double[] beta = new double[size];
    for (int step = 0; step < MOST_STEPS; step++) {
      Cancellation.check();
      DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
      DMatrixRMaj hessian = new DMatrixRMaj(size, size);
      for (int j = 0; j < size; j++) {
        gradient.set(j, units[j] * sums.mean(j) + beta[j] / events);
        for (int k = 0; k < size; k++) {
          hessian.set(j, k, units[j] * units[k] * sums.covariance(j, k));
        }
        hessian.add(j, j, 1 / events);
      }
      DMatrixRMaj move = new DMatrixRMaj(size, 1);
      if (!CommonOps_DDRM.solve(hessian, gradient, move)
          || !(CommonOps_DDRM.dot(move, gradient) * events > 1e-6)) {
        break;
      }
      double height = Math.log(sums.total()) + Pool.sum(beta, beta) / (2 * events);
      for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        double[] next = beta.clone();
        for (int j = 0; j < size; j++) {
          next[j] -= Math.scalb(move.get(j), -halving);
        }
        Sums there = new Sums(weights, functions, means, slopes(next, units));
        if (there.total() > 0
            && Math.log(there.total()) + Pool.sum(next, next) / (2 * events) <= height) {
          beta = next;
          sums = there;
          break;
        }
      }
    }
    boolean matched = true;
    for (int j = 0; j < size; j++) {
      matched &= Math.abs(units[j] * sums.mean(j)) * Math.sqrt(events) < 1. / 3;
    }
    double[] slopes = slopes(beta, units);
    return new Tilt(slopes, -Pool.sum(slopes, means) - Math.log(sums.total()), matched);
  }

  /** The logarithm of the factor. */
  Expression of(Expression functions) {
    return functions.dot(slopes, offset);
  }

  /** One over each function's spread; 0 for one that the earlier ones nearly make up. */
  private static double[] units(Sums sums, double[] means) {
    int size = means.length;
    double[] units = new double[size];
    double[][] covariance = Parallel.triangle(size);
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        covariance[j][k] = sums.covariance(j, k);
      }
      // A function that varies by rounding alone is constant.
      covariance[j][j] *= covariance[j][j] > Math.max(1e-18 * means[j] * means[j], 1e-30) ? 1 : 0;
    }
    Cholesky factor = Cholesky.semidefinite(covariance, LEAST_NOVELTY);
    Arrays.setAll(units, j -> factor.lower(j, j) > 0 ? 1 / Math.sqrt(covariance[j][j]) : 0);
    return units;
  }

  private static double[] slopes(double[] beta, double[] units) {
    double[] slopes = new double[units.length];
    Arrays.setAll(slopes, j -> beta[j] * units[j]);
    return slopes;
  }

  /** The tilted sums of the products of 1 and the functions less their chosen means. */
  private static final class Sums {
    private final double[][] products;

    Sums(double[] weights, double[][] functions, double[] means, double[] slopes) {
      int size = functions.length + 1;
      products =
          Parallel.reduce(
              weights.length,
              (long) size * size,
              (from, to) -> {
                double[][] sums = Parallel.triangle(size);
                double[] values = new double[size];
                values[0] = 1;
                for (int row = from; row < to; row++) {
                  double exponent = 0;
                  for (int j = 1; j < size; j++) {
                    values[j] = functions[j - 1][row] - means[j - 1];
                    exponent += slopes[j - 1] * values[j];
                  }
                  double weight = weights[row] == 0 ? 0 : weights[row] * Math.exp(exponent);
                  for (int j = 0; j < size; j++) {
                    for (int k = 0; k <= j; k++) {
                      sums[j][k] += weight * values[j] * values[k];
                    }
                  }
                }
                return sums;
              },
              Parallel::add);
    }

    double total() {
      return products[0][0];
    }

    double mean(int j) {
      return products[j + 1][0] / total();
    }

    double covariance(int j, int k) {
      return products[Math.max(j, k) + 1][Math.min(j, k) + 1] / total() - mean(j) * mean(k);
    }
  }
}
