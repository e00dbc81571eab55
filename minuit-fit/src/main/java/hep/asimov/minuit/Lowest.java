package hep.asimov.minuit;

import hep.asimov.fit.Objective;
import hep.asimov.internal.Cancellation;

/** The lowest point that a fit has seen, and the small searches that get MIGRAD going again. */
final class Lowest {
  private static final double STEP_RATIO = 4;
  private static final int STEPS = 24;

  private final Objective objective;
  private double[] point;
  private double value;

  Lowest(Objective objective, double[] start) {
    this.objective = objective;
    point = start.clone();
    value = objective.value(point);
  }

  double[] point() {
    return point.clone();
  }

  double value() {
    return value;
  }

  /** A change of the value that may be rounding alone. */
  double noise() {
    return 1e-13 * (1 + Math.abs(value));
  }

  /** The value at a point, which is kept if it is the lowest so far. */
  double visit(double[] candidate) {
    return visit(candidate, 0);
  }

  /** As above, but a point that is higher by less than {@code allowance} is kept too. */
  double visit(double[] candidate, double allowance) {
    Cancellation.check();
    double found = objective.value(candidate);
    if (Double.isFinite(found) && !(found >= value + allowance)) {
      point = candidate.clone();
      value = found;
    }
    return found;
  }

  /** Tries one parameter at steps of all sizes, from {@code longest} down, within its range. */
  void probe(int i, double longest) {
    double lower = objective.parameters().get(i).lower();
    double upper = objective.parameters().get(i).upper();
    double[] trial = point();
    double from = trial[i];
    double last = from;
    for (int k = 0; k < STEPS; k++) {
      trial[i] = Math.min(upper, Math.max(lower, from + longest / Math.pow(STEP_RATIO, k)));
      if (trial[i] != last && trial[i] != from) {
        visit(trial, Double.isFinite(value) ? -noise() : 0);
      }
      last = trial[i];
    }
  }

  /** Tries both ways along an axis, to leave a saddle, where MIGRAD sees no slope. */
  void probe(Frame frame, int axis, Box box) {
    double[] u = new double[frame.size()];
    for (double length = 1; length > 1e-4; length /= STEP_RATIO) {
      for (int side = 1; side >= -1; side -= 2) {
        u[axis] = side * length;
        visit(box.clamp(frame.point(u), frame.parameters()), -noise());
      }
    }
  }
}
