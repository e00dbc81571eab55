package hep.asimov.examples.toy;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** A multivariate normal distribution, held as the Cholesky factor L of its covariance. */
final class Gaussian {
  private final double[] mean;
  private final double[] factor;
  private final double[] inverseFactor;
  private final double peak;

  Gaussian(double[] mean, double[][] covariance) {
    int size = mean.length;
    var cholesky = DecompositionFactory_DDRM.chol(size, /* lower= */ true);
    if (!cholesky.decompose(new DMatrixRMaj(covariance))) {
      throw new IllegalArgumentException("the covariance is not positive definite");
    }
    this.mean = mean.clone();
    factor = cholesky.getT(new DMatrixRMaj(size, size)).data;
    inverseFactor = factor.clone();
    TriangularSolver_DDRM.invertLower(inverseFactor, size);
    peak = 1 / Math.sqrt(Math.pow(2 * Math.PI, size) * cholesky.computeDeterminant().real);
  }

  double density(double[] x) {
    double distanceSquared = 0;
    for (int i = 0; i < mean.length; i++) {
      double pull = 0;
      for (int j = 0; j <= i; j++) {
        pull += inverseFactor[i * mean.length + j] * (x[j] - mean[j]);
      }
      distanceSquared += pull * pull;
    }
    return peak * Math.exp(-distanceSquared / 2);
  }

  /** Fills {@code x} with mean + L z, for z from the standard {@code normal}. */
  void draw(ContinuousSampler normal, double[] x) {
    System.arraycopy(mean, 0, x, 0, mean.length);
    for (int j = 0; j < mean.length; j++) {
      double z = normal.sample();
      for (int i = j; i < mean.length; i++) {
        x[i] += factor[i * mean.length + j] * z;
      }
    }
  }
}
