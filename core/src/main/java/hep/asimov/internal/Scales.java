package hep.asimov.internal;

import hep.asimov.model.Parameter;

/** The size of a step that matters for a parameter, before any fit has measured it. */
public final class Scales {
  private Scales() {}

  public static double guess(Parameter parameter) {
    double range = parameter.upper() - parameter.lower();
    double guess =
        Double.isFinite(range)
            ? range / 10
            : parameter.value() == 0 ? 1 : Math.abs(parameter.value());
    // A huge range says that there is none, not that the parameter is large.
    double unconstrained = Math.min(guess, Math.max(1, Math.abs(parameter.value())));
    return parameter
        .constraint()
        .map(constraint -> Math.min(range / 2, constraint.width(parameter.value())))
        .orElse(unconstrained);
  }

  public static double clamp(Parameter parameter, double value) {
    return value < parameter.lower()
        ? parameter.lower()
        : value > parameter.upper() ? parameter.upper() : value;
  }
}
