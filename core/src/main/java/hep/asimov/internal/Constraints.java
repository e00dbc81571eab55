package hep.asimov.internal;

import hep.asimov.model.Constraint;

/** What impacts and pulls need to know of a constraint. */
public final class Constraints {
  private Constraints() {}

  /** The auxiliary observation one standard deviation up ({@code side} 1) or down (−1). */
  public static double shifted(Constraint constraint, double observation, int side) {
    if (constraint instanceof Constraint.LogNormal logNormal) {
      return observation * Math.exp(side * logNormal.sigma());
    }
    double shifted = observation + side * constraint.width(observation);
    return constraint instanceof Constraint.Poisson ? Math.max(0, shifted) : shifted;
  }

  /** How many standard deviations α lies from its auxiliary observation. */
  public static double pull(Constraint constraint, double alpha, double observation) {
    return constraint instanceof Constraint.LogNormal logNormal
        ? Math.log(alpha / observation) / logNormal.sigma()
        : (alpha - observation) / constraint.width(observation);
  }

  public static boolean isBuiltIn(Constraint constraint) {
    return constraint instanceof Constraint.Gaussian
        || constraint instanceof Constraint.LogNormal
        || constraint instanceof Constraint.Poisson;
  }
}
