package hep.asimov.internal.fit;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.internal.Scales;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A fit on gradients alone, for a start near an earlier fit: L-BFGS on that fit's Hessian. It knows
 * nothing of bounds, kinks and saddles, and stops short at the first sign of one.
 */
final class WarmFit {

  private static final int MOST_STEPS = 12;

  private final Objective objective;
  private final double goal;
  private final HessianFactor factor;
  private final boolean[] held;
  private final List<double[]> moves = new ArrayList<>();
  private final List<double[]> slopeChanges = new ArrayList<>();

  /** As far as it has come. */
  double[] point;

  /**
   * Below an EDM of {@code goal} the last step is taken unseen, which leaves a small part of that.
   */
  WarmFit(Objective objective, HessianFactor factor, double[] start, boolean[] held, double goal) {
    this.goal = goal;
    this.objective = objective;
    this.factor = factor;
    this.held = held;
    point = start.clone();
    for (int i = 0; i < point.length; i++) {
      point[i] = held[i] ? point[i] : Scales.clamp(objective.parameters().get(i), point[i]);
    }
  }

  /** {@code even} are the parameters in which the value could be symmetric about 0. */
  Optional<Minimum> run(int[] even) {
    double value = objective.value(point);
    double[] previous = {};
    for (int steps = 0; steps < MOST_STEPS && Double.isFinite(value); steps++) {
      double[] gradient = objective.gradient(point);
      if (steps > 0) {
        slopeChanges.add(plus(gradient, -1, previous));
        if (!(dot(moves.get(steps - 1), slopeChanges.get(steps - 1)) > 0)) {
          break;
        }
      }
      double[] downhill = inverseHessianTimes(gradient, steps);
      double edm = dot(downhill, gradient) / 2;
      double[] trial = plus(point, -1, downhill);
      if (!isAllowed(trial)) {
        break;
      }
      if (edm < goal) {
        return staysPinned(gradient) && curvesUp(even, gradient)
            ? Optional.of(Minimum.converged(trial, value - edm, edm))
            : Optional.empty();
      }
      double trialValue = objective.value(trial);
      if (!(trialValue < value)) {
        break;
      }
      moves.add(plus(trial, -1, point));
      previous = gradient;
      point = trial;
      value = trialValue;
    }
    return Optional.empty();
  }

  /** With the first {@code pairs} updates. */
  private double[] inverseHessianTimes(double[] vector, int pairs) {
    if (pairs == 0) {
      return factor.solve(vector);
    }
    double[] move = moves.get(pairs - 1);
    double[] change = slopeChanges.get(pairs - 1);
    double curvature = dot(move, change);
    double along = dot(move, vector) / curvature;
    double[] rest = inverseHessianTimes(plus(vector, -along, change), pairs - 1);
    return plus(rest, along - dot(change, rest) / curvature, move);
  }

  private boolean isAllowed(double[] trial) {
    for (int i : factor.free) {
      if (trial[i] != Scales.clamp(objective.parameters().get(i), trial[i])
          || (objective.hasKink(i) && !(trial[i] * point[i] > 0))) {
        return false;
      }
    }
    return true;
  }

  /** Whether all that the factor leaves out is still pressed against the end of its range. */
  private boolean staysPinned(double[] gradient) {
    for (int i = 0; i < point.length; i++) {
      Parameter parameter = objective.parameters().get(i);
      if (!held[i]
          && Arrays.binarySearch(factor.free, i) < 0
          && point[i] != (gradient[i] > 0 ? parameter.lower() : parameter.upper())) {
        return false;
      }
    }
    return true;
  }

  /** A symmetric parameter has no slope at 0 even on a saddle, so those are looked at beside it. */
  private boolean curvesUp(int[] even, double[] gradient) {
    int[] resting =
        Arrays.stream(even)
            .filter(i -> !held[i] && Math.abs(point[i]) < 1e-6 * objective.scale(i))
            .toArray();
    if (resting.length == 0) {
      return true;
    }
    double[] beside = point.clone();
    Arrays.stream(resting)
        .forEach(
            i ->
                beside[i] =
                    Scales.clamp(
                        objective.parameters().get(i), point[i] + 1e-3 * objective.scale(i)));
    if (!Double.isFinite(objective.value(beside))) {
      return false;
    }
    double[] slopes = objective.gradient(beside);
    return Arrays.stream(resting).allMatch(i -> slopes[i] > gradient[i]);
  }

  private double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i : factor.free) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  private double[] plus(double[] vector, double times, double[] more) {
    double[] sum = vector.clone();
    for (int i : factor.free) {
      sum[i] += times * more[i];
    }
    return sum;
  }
}
