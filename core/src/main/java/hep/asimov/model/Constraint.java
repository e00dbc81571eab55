package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.internal.Draws;
import hep.asimov.internal.Numbers;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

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

  /** The observation one standard deviation up ({@code side} 1) or down (−1), for impacts. */
  default double shifted(double observation, int side) {
    return observation + side * width(observation);
  }

  /** How many standard deviations α lies from the observation. */
  default double pull(double alpha, double observation) {
    return (alpha - observation) / width(observation);
  }

  /** The least α for which it is defined, if a fit can end there. A range is cut to it. */
  default double lowerBound() {
    return Double.NEGATIVE_INFINITY;
  }

  /** Whether the penalty is known to have one minimum. If not, fits also start α far from it. */
  default boolean isUnimodal() {
    return false;
  }

  /**
   * Draws observations from f(a; α), for toys, with no other randomness than that given.
   *
   * <p>The default takes the density of a to be exp(−(penalty(α, a) − penalty(a, a)) / 2) /
   * width(a), Barndorff-Nielsen's formula. That is exact where α shifts or scales a, and is close
   * otherwise. Override it where a is a count, or where "close" will not do.
   */
  default DoubleSupplier sampler(double alpha, RandomGenerator random) {
    return Draws.tabulated(
        random::nextLong,
        a -> Math.exp(-(penalty(alpha, a) - penalty(a, a)) / 2) / width(a),
        alpha,
        width(alpha));
  }

  /** ((α − a) / sigma)². */
  static Constraint gaussian(double sigma) {
    return new Gaussian(sigma);
  }

  /** (log(α / a) / sigma)². */
  static Constraint logNormal(double sigma) {
    return new LogNormal(sigma);
  }

  /** 2 tau (α − a − a log(α / a)). */
  static Constraint poisson(double tau) {
    return new Poisson(tau);
  }

  /** See {@link #gaussian}. */
  record Gaussian(double sigma) implements Constraint {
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

    @Override
    public boolean isUnimodal() {
      return true;
    }

    @Override
    public DoubleSupplier sampler(double alpha, RandomGenerator random) {
      DoubleSupplier normal = Draws.normal(random::nextLong);
      return () -> alpha + sigma * normal.getAsDouble();
    }
  }

  /** See {@link #logNormal}. */
  record LogNormal(double sigma) implements Constraint {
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

    @Override
    public double shifted(double observation, int side) {
      return observation * Math.exp(side * sigma);
    }

    @Override
    public double pull(double alpha, double observation) {
      return Math.log(alpha / observation) / sigma;
    }

    @Override
    public boolean isUnimodal() {
      return true;
    }

    @Override
    public DoubleSupplier sampler(double alpha, RandomGenerator random) {
      DoubleSupplier normal = Draws.normal(random::nextLong);
      return () -> alpha * Math.exp(sigma * normal.getAsDouble());
    }
  }

  /** See {@link #poisson}. */
  record Poisson(double tau) implements Constraint {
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

    @Override
    public double shifted(double observation, int side) {
      return Math.max(0, observation + side * width(observation));
    }

    /** An observation of 0 leads a fit there. */
    @Override
    public double lowerBound() {
      return 0;
    }

    @Override
    public boolean isUnimodal() {
      return true;
    }

    @Override
    public DoubleSupplier sampler(double alpha, RandomGenerator random) {
      DoubleSupplier count = Draws.poisson(random::nextLong, tau * alpha);
      return () -> count.getAsDouble() / tau;
    }
  }

  private static void requirePositive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(
          "a constraint's " + name + " must be positive, not " + Numbers.show(value));
    }
  }
}
