package hep.asimov.internal.fit;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.internal.Scales;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of the built-in minimizer. A kink is a bound that opens when both sides slope one way.
 */
final class NewtonFit {
  private static final double GOAL_EDM = 1e-10;

  /** Accepted when rounding, as of a single-precision network, keeps the value from falling. */
  private static final double NOISY_EDM = 1e-5;

  /** Below this the Hessian hardly changes, and is kept for as long as it serves. */
  private static final double NEAR_EDM = 1e-3;

  private static final int MOST_STEPS = 300;
  private static final int MOST_HALVINGS = 40;

  private final Objective objective;
  private final List<Parameter> parameters;
  private final int[] floating;
  private final int[] kinked;
  private final double[] scales;

  private double[] point;
  private double value;
  private double radius = 3;

  private boolean metInfeasible;
  private Optional<HessianFactor> factor = Optional.empty();

  /** Tells from a point and its value where the fit will end, if that is known. */
  @FunctionalInterface
  interface EarlyEnd {
    @Nullable Minimum from(double[] point, double value);
  }

  NewtonFit(Objective objective, double[] start, boolean[] held) {
    this.objective = objective;
    parameters = objective.parameters();
    floating = Indices.where(start.length, i -> !held[i]);
    kinked = Indices.where(floating, this::hasInnerKink);
    scales = new double[start.length];
    Arrays.setAll(scales, objective::scale);
    point = start.clone();
    for (int i : floating) {
      point[i] = Scales.clamp(parameters.get(i), point[i]);
    }
    value = objective.value(point);
  }

  /** The Hessian of the last step, if it was convex. */
  Optional<HessianFactor> factor() {
    return factor;
  }

  Optional<HessianFactor> factorAtStart() {
    if (!Double.isFinite(value)) {
      return Optional.empty();
    }
    double[][] hessian = objective.hessian(point);
    double[] gradient = objective.gradient(point);
    return areFinite(gradient, hessian) ? step(gradient, hessian).factor : Optional.empty();
  }

  Minimum run() {
    return runUntil((at, height) -> null);
  }

  Minimum runUntil(EarlyEnd end) {
    if (!Double.isFinite(value)) {
      return Minimum.failed(
          point,
          value,
          Double.NaN,
          "the intensity is not positive, or the model not defined, at its start");
    }
    if (floating.length == 0) {
      return Minimum.converged(point, value, 0);
    }
    double edm = Double.POSITIVE_INFINITY;
    double[][] hessian = {};
    boolean keepHessian = false;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      Minimum known = end.from(point, value);
      if (known != null) {
        return known;
      }
      boolean kept = keepHessian;
      if (!kept) {
        hessian = objective.hessian(point);
      }
      if (crossKinks()) {
        hessian = objective.hessian(point);
      }
      double[] gradient = objective.gradient(point);
      if (!areFinite(gradient, hessian)) {
        return Minimum.failed(
            point, value, edm, "the model has no finite derivatives where it stopped");
      }
      QuadraticStep step = step(gradient, hessian);
      factor = step.factor;
      keepHessian = step.gain < Math.min(NEAR_EDM, edm / 30) && !step.isConcave();
      edm = step.gain;
      boolean settled = edm < GOAL_EDM;
      if (!settled && descend(step)) {
        continue;
      }
      keepHessian = false;
      if ((kept && !settled) || reachKinks(step) || leaveSteepLimit(gradient)) {
        continue;
      }
      if (settled || (edm < NOISY_EDM && !metInfeasible)) {
        polish(step);
        return Minimum.converged(point, value, edm);
      }
      return failure(edm, "no step lowers the value, although the slope is not 0");
    }
    return failure(edm, "it did not converge in " + MOST_STEPS + " steps");
  }

  private Minimum failure(double edm, String otherwise) {
    return Minimum.failed(
        point,
        value,
        edm,
        metInfeasible
            ? "it ran against a region where the intensity is not positive; narrow the parameters' ranges"
            : otherwise);
  }

  private boolean areFinite(double[] gradient, double[][] hessian) {
    double sum = 0;
    for (int i : floating) {
      double[] row = hessian[i];
      sum += gradient[i];
      for (int j : floating) {
        sum += row[j];
      }
    }
    return Double.isFinite(sum);
  }

  /** Moves parameters from 0.0 to −0.0, or back, where the value falls on beyond the kink. */
  private boolean crossKinks() {
    int[] onKinks = Indices.where(kinked, i -> point[i] == 0);
    if (onKinks.length == 0) {
      return false;
    }
    double[] gradient = objective.gradient(point);
    int[] pressing = Indices.where(onKinks, i -> gradient[i] * Math.copySign(1, point[i]) > 0);
    if (pressing.length == 0) {
      return false;
    }
    double[] across = point.clone();
    Arrays.stream(pressing).forEach(i -> across[i] = -across[i]);
    double[] beyond = objective.gradient(across);
    int[] crossing = Indices.where(pressing, i -> beyond[i] * gradient[i] > 0);
    Arrays.stream(crossing).forEach(i -> point[i] = -point[i]);
    return crossing.length > 0;
  }

  /** A step that ends at once on a kink gains nothing, yet the value may fall on beyond it. */
  private boolean reachKinks(QuadraticStep step) {
    double[] stepped = moved(step.step, 1);
    double[] trial = point.clone();
    for (int i : floating) {
      trial[i] = hasInnerKink(i) && stepped[i] == 0 ? stepped[i] : point[i];
    }
    if (Arrays.equals(trial, point)) {
      return false;
    }
    double trialValue = objective.value(trial);
    if (!(trialValue <= value + NOISY_EDM)) {
      return false;
    }
    point = trial;
    value = trialValue;
    return true;
  }

  private boolean hasInnerKink(int i) {
    return objective.hasKink(i) && parameters.get(i).lower() < 0 && parameters.get(i).upper() > 0;
  }

  private double lowerBound(int i) {
    return hasInnerKink(i) && Math.copySign(1, point[i]) > 0 ? 0.0 : parameters.get(i).lower();
  }

  private double upperBound(int i) {
    if (hasInnerKink(i) && Math.copySign(1, point[i]) < 0) {
      return -0.0;
    }
    return parameters.get(i).upper() == 0 ? -0.0 : parameters.get(i).upper();
  }

  private QuadraticStep step(double[] gradient, double[][] hessian) {
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    for (int i : floating) {
      lower[i] = Math.max(lowerBound(i) - point[i], -radius * scales[i]);
      upper[i] = Math.min(upperBound(i) - point[i], radius * scales[i]);
    }
    int[] free =
        Indices.where(
            floating,
            i -> !(lower[i] == 0 && gradient[i] > 0) && !(upper[i] == 0 && gradient[i] < 0));
    return new QuadraticStep(gradient, hessian, free, scales, lower, upper);
  }

  private boolean descend(QuadraticStep step) {
    metInfeasible = false;
    double length = length(step);
    double fraction = 1;
    for (int halvings = 0;
        halvings < MOST_HALVINGS && fraction * step.gain > GOAL_EDM / 100;
        halvings++) {
      double[] trial = moved(step.step, fraction);
      double trialValue = objective.value(trial);
      metInfeasible |= !Double.isFinite(trialValue);
      if (trialValue < value - 1e-4 * fraction * step.gain) {
        radius =
            halvings == 0 ? Math.max(radius, 4 * length) : Math.max(0.1, 2 * fraction * length);
        point = trial;
        value = trialValue;
        return true;
      }
      fraction /= 2;
    }
    return false;
  }

  /** The furthest that any parameter moves, in its scale. */
  private double length(QuadraticStep step) {
    double length = 0;
    for (int i : floating) {
      length = Math.max(length, Math.abs(step.step[i]) / scales[i]);
    }
    return length;
  }

  private double[] moved(double[] step, double fraction) {
    double[] trial = point.clone();
    for (int i : floating) {
      double move = fraction * step[i];
      trial[i] =
          move <= lowerBound(i) - point[i]
              ? lowerBound(i)
              : move >= upperBound(i) - point[i]
                  ? upperBound(i)
                  : move == 0 ? point[i] : point[i] + move;
    }
    return trial;
  }

  /** At a limit like that of sqrt(mu) the curvature is so large that Newton's step is nothing. */
  private boolean leaveSteepLimit(double[] gradient) {
    for (int i : floating) {
      double behind =
          gradient[i] < 0
              ? point[i] - parameters.get(i).lower()
              : parameters.get(i).upper() - point[i];
      for (double reach = 0.1;
          behind < 1e-12 * scales[i]
              && reach > 1e-13
              && Math.abs(gradient[i]) * reach * scales[i] > GOAL_EDM;
          reach /= 30) {
        double[] trial = point.clone();
        trial[i] =
            Scales.clamp(
                parameters.get(i), point[i] - Math.signum(gradient[i]) * reach * scales[i]);
        double trialValue = objective.value(trial);
        if (trialValue < value - GOAL_EDM) {
          point = trial;
          value = trialValue;
          return true;
        }
      }
    }
    return false;
  }

  /** The last step gains nothing that shows in the value, but doubles the point's digits. */
  private void polish(QuadraticStep step) {
    if (length(step) > 1e-12) {
      double[] trial = moved(step.step, 1);
      double trialValue = objective.value(trial);
      if (trialValue <= value + GOAL_EDM) {
        point = trial;
        value = trialValue;
      }
    }
  }
}
