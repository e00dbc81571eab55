package hep.asimov.internal.constraint;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * An auxiliary measurement of some parameters. Points and observations hold a value for every
 * parameter of the model, and a term touches only its own.
 */
public interface ConstraintTerm {
  int[] parameters();

  /** −2 log f(a; α), up to a term in a alone. */
  double penalty(double[] point, double[] observations);

  void addGradient(double[] point, double[] observations, double[] gradient);

  void addHessian(double[] point, double[] observations, double[][] hessian);

  /** The measurement's standard deviation in a parameter, near the given value. */
  double width(int parameter, double near);

  /** Of the measurements of two of its parameters. */
  double correlation(int one, int other);

  /** Adds the inverse of the measurement's covariance to a lower triangle. */
  void addInformation(double[] point, double[][] triangle);

  /** How many standard deviations a parameter lies from its observation. */
  double pull(int parameter, double[] point, double[] observations);

  /**
   * Moves the observations by one standard deviation of the source that a parameter names, up
   * ({@code side} 1) or down (−1). The sources are independent, so their impacts add in quadrature.
   */
  void shift(int parameter, int side, double[] observations);

  /** Writes a new draw of its observations at each call. */
  Consumer<double[]> sampler(double[] point, RandomGenerator random);

  /** Whether the penalty is known to have a single minimum. */
  boolean isUnimodal();
}
