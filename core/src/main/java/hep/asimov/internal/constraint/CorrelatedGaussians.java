package hep.asimov.internal.constraint;

import hep.asimov.internal.Draws;
import hep.asimov.internal.matrix.EigenSpectrum;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;

/** The penalty zᵀ ρ⁻¹ z of a multivariate normal measurement, with z_k = (α_k − a_k) / σ_k. */
final class CorrelatedGaussians implements ConstraintTerm {
  private final int[] parameters;
  private final double[] sigmas;
  private final double[][] correlations;

  /** The inverse of the covariance. */
  private final double[][] precision;

  /**
   * The symmetric root of ρ. Its columns are the independent sources that lie nearest to the
   * parameters themselves, and unlike Cholesky's they do not depend on the parameters' order.
   */
  private final double[][] root;

  /** The parameters ascend. */
  CorrelatedGaussians(int[] parameters, double[] sigmas, double[][] correlations) {
    this.parameters = parameters;
    this.sigmas = sigmas;
    this.correlations = correlations;
    EigenSpectrum spectrum = new EigenSpectrum(new DMatrixRMaj(correlations));
    root = spectrum.mapped(Math::sqrt);
    precision = spectrum.mapped(value -> 1 / value);
    for (int k = 0; k < sigmas.length; k++) {
      for (int l = 0; l < sigmas.length; l++) {
        precision[k][l] /= sigmas[k] * sigmas[l];
      }
    }
  }

  @Override
  public int[] parameters() {
    return parameters.clone();
  }

  @Override
  public double penalty(double[] point, double[] observations) {
    double sum = 0;
    for (int k = 0; k < parameters.length; k++) {
      sum += (point[parameters[k]] - observations[parameters[k]]) * force(k, point, observations);
    }
    return sum;
  }

  @Override
  public void addGradient(double[] point, double[] observations, double[] gradient) {
    for (int k = 0; k < parameters.length; k++) {
      gradient[parameters[k]] += 2 * force(k, point, observations);
    }
  }

  @Override
  public void addHessian(double[] point, double[] observations, double[][] hessian) {
    for (int k = 0; k < parameters.length; k++) {
      for (int l = 0; l < parameters.length; l++) {
        hessian[parameters[k]][parameters[l]] += 2 * precision[k][l];
      }
    }
  }

  @Override
  public double width(int parameter, double near) {
    return sigmas[place(parameter)];
  }

  @Override
  public double correlation(int one, int other) {
    return correlations[place(one)][place(other)];
  }

  @Override
  public void addInformation(double[] point, double[][] triangle) {
    for (int k = 0; k < parameters.length; k++) {
      for (int l = 0; l <= k; l++) {
        triangle[parameters[k]][parameters[l]] += precision[k][l];
      }
    }
  }

  @Override
  public double pull(int parameter, double[] point, double[] observations) {
    return (point[parameter] - observations[parameter]) / sigmas[place(parameter)];
  }

  @Override
  public void shift(int parameter, int side, double[] observations) {
    addSource(place(parameter), side, observations);
  }

  @Override
  public Consumer<double[]> sampler(double[] point, RandomGenerator random) {
    DoubleSupplier normal = Draws.normal(random::nextLong);
    return observations -> {
      Arrays.stream(parameters).forEach(i -> observations[i] = point[i]);
      for (int source = 0; source < parameters.length; source++) {
        addSource(source, normal.getAsDouble(), observations);
      }
    };
  }

  @Override
  public boolean isUnimodal() {
    return true;
  }

  private void addSource(int source, double size, double[] observations) {
    for (int k = 0; k < parameters.length; k++) {
      observations[parameters[k]] += size * sigmas[k] * root[k][source];
    }
  }

  /** Half the penalty's slope in its k-th parameter. */
  private double force(int k, double[] point, double[] observations) {
    double sum = 0;
    for (int l = 0; l < parameters.length; l++) {
      sum += precision[k][l] * (point[parameters[l]] - observations[parameters[l]]);
    }
    return sum;
  }

  private int place(int parameter) {
    return Arrays.binarySearch(parameters, parameter);
  }
}
