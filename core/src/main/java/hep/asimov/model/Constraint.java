package hep.asimov.model;

import hep.asimov.internal.Constraints;

/** An auxiliary measurement of a parameter α, with observation a and likelihood f(a; α). */
public interface Constraint {
  /** −2 log f(a; α), up to a term in a alone. For closure it must be least at α = a. */
  double penalty(double alpha, double observation);

  /** The penalty's derivative in α; by default from finite differences. */
  default double slope(double alpha, double observation) {
    double step = 1e-4 * width(observation);
    return (penalty(alpha + step, observation) - penalty(alpha - step, observation)) / (2 * step);
  }

  /** The penalty's second derivative in α; by default from finite differences. */
  default double curvature(double alpha, double observation) {
    double step = 1e-3 * width(observation);
    return (penalty(alpha + step, observation)
            - 2 * penalty(alpha, observation)
            + penalty(alpha - step, observation))
        / (step * step);
  }

  /** The standard deviation of the measurement near the given observation. */
  double width(double observation);

  /** ((α − a) / sigma)². */
  static Constraint gaussian(double sigma) {
    return new Constraints.Gaussian(sigma);
  }

  /** (log(α / a) / sigma)². */
  static Constraint logNormal(double sigma) {
    return new Constraints.LogNormal(sigma);
  }

  /** 2 tau (α − a − a log(α / a)). */
  static Constraint poisson(double tau) {
    return new Constraints.Poisson(tau);
  }
}
