package hep.asimov.internal;

import hep.asimov.data.InputException;
import hep.asimov.model.Constraint;

/** The built-in constraints. */
public final class Constraints {
  private Constraints() {}

  public record Gaussian(double sigma) implements Constraint {
    public Gaussian {
      requirePositive("sigma", sigma);
    }

    @Override
    public double penalty(double alpha, double observation) {
      double pull = (alpha - observation) / sigma;
      return pull * pull;
    }

    @Override
    public double slope(double alpha, double observation) {
      return 2 * (alpha - observation) / (sigma * sigma);
    }

    @Override
    public double curvature(double alpha, double observation) {
      return 2 / (sigma * sigma);
    }

    @Override
    public double width(double observation) {
      return sigma;
    }
  }

  public record LogNormal(double sigma) implements Constraint {
    public LogNormal {
      requirePositive("sigma", sigma);
    }

    @Override
    public double penalty(double alpha, double observation) {
      double pull = Math.log(alpha / observation) / sigma;
      return pull * pull;
    }

    @Override
    public double slope(double alpha, double observation) {
      return 2 * Math.log(alpha / observation) / (sigma * sigma * alpha);
    }

    @Override
    public double curvature(double alpha, double observation) {
      return 2 * (1 - Math.log(alpha / observation)) / (sigma * sigma * alpha * alpha);
    }

    @Override
    public double width(double observation) {
      return sigma * observation;
    }
  }

  public record Poisson(double tau) implements Constraint {
    public Poisson {
      requirePositive("tau", tau);
    }

    @Override
    public double penalty(double alpha, double observation) {
      if (observation == 0) {
        return alpha < 0 ? Double.POSITIVE_INFINITY : 2 * tau * alpha;
      }
      double excess = (alpha - observation) / observation;
      return 2 * tau * observation * (excess - Math.log1p(excess));
    }

    @Override
    public double slope(double alpha, double observation) {
      return observation == 0 ? 2 * tau : 2 * tau * (alpha - observation) / alpha;
    }

    @Override
    public double curvature(double alpha, double observation) {
      return observation == 0 ? 0 : 2 * tau * observation / (alpha * alpha);
    }

    @Override
    public double width(double observation) {
      return observation == 0 ? 1 / tau : Math.sqrt(observation / tau);
    }
  }

  /** The auxiliary observation one standard deviation up ({@code side} 1) or down (−1). */
  public static double shifted(Constraint constraint, double observation, int side) {
    if (constraint instanceof LogNormal logNormal) {
      return observation * Math.exp(side * logNormal.sigma());
    }
    double shifted = observation + side * constraint.width(observation);
    return constraint instanceof Poisson ? Math.max(0, shifted) : shifted;
  }

  /** How many standard deviations α lies from its auxiliary observation. */
  public static double pull(Constraint constraint, double alpha, double observation) {
    return constraint instanceof LogNormal logNormal
        ? Math.log(alpha / observation) / logNormal.sigma()
        : (alpha - observation) / constraint.width(observation);
  }

  public static boolean isBuiltIn(Constraint constraint) {
    return constraint instanceof Gaussian
        || constraint instanceof LogNormal
        || constraint instanceof Poisson;
  }

  private static void requirePositive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(
          "a constraint's " + name + " must be positive, not " + Numbers.show(value));
    }
  }
}
