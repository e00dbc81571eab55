package hep.asimov.minuit;

import hep.asimov.fit.Objective;
import hep.asimov.model.Parameter;

/** Where the objective is smooth around a point: the ranges, cut at the kinks. */
final class Box {
  private final double[] lower;
  private final double[] upper;

  /** The sign of a zero tells which side of a kink is meant. */
  Box(Objective objective, double[] point) {
    lower = objective.parameters().stream().mapToDouble(Parameter::lower).toArray();
    upper = objective.parameters().stream().mapToDouble(Parameter::upper).toArray();
    for (int i = 0; i < point.length; i++) {
      if (objective.hasKink(i)) {
        if (Math.copySign(1, point[i]) > 0) {
          lower[i] = Math.max(lower[i], 0.0);
        } else {
          upper[i] = Math.min(upper[i], -0.0);
        }
      }
    }
  }

  /** How far a parameter may be expected to move. */
  static double naturalScale(Objective objective, int index, double value) {
    Parameter parameter = objective.parameters().get(index);
    return Math.min(
        parameter.upper() - parameter.lower(), Math.max(objective.scale(index), Math.abs(value)));
  }

  boolean isOnEdge(int i, double value) {
    return value <= lower[i] || value >= upper[i];
  }

  /** Whether a move from {@code value} in that direction leaves the box at once. */
  boolean blocks(int i, double value, double direction) {
    return (direction < 0 && value <= lower[i]) || (direction > 0 && value >= upper[i]);
  }

  boolean contains(double[] point, int[] parameters) {
    for (int i : parameters) {
      if (!(lower[i] <= point[i] && point[i] <= upper[i])) {
        return false;
      }
    }
    return true;
  }

  /** The nearest point with these parameters in the box. */
  double[] clamp(double[] point, int[] parameters) {
    double[] clamped = point.clone();
    for (int i : parameters) {
      clamped[i] = Math.min(upper[i], Math.max(lower[i], point[i]));
    }
    return clamped;
  }

  /** Where the line from a point inside to one outside leaves the box. */
  double[] exit(double[] inside, double[] outside, int[] parameters) {
    double[] clamped = clamp(outside, parameters);
    double fraction = 1;
    int first = parameters[0];
    for (int i : parameters) {
      double reach = (clamped[i] - inside[i]) / (outside[i] - inside[i]);
      if (clamped[i] != outside[i] && reach <= fraction) {
        fraction = reach;
        first = i;
      }
    }
    double[] exit = inside.clone();
    for (int i : parameters) {
      exit[i] += fraction * (outside[i] - inside[i]);
    }
    exit[first] = clamped[first];
    return clamp(exit, parameters);
  }
}
