package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A parameter of the model. Immutable: each {@code with} or {@code as} method gives a changed copy.
 */
public final class Parameter {
  private final String name;
  private final double value;
  private double lower = Double.NEGATIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;
  private boolean poi;
  private boolean fixed;
  private @Nullable Constraint constraint;
  private double observation;
  private @Nullable String group;
  private double nullValue;

  private Parameter(String name, double value) {
    this.name = name;
    this.value = value;
    this.observation = value;
  }

  /** A free, unbounded parameter whose generating value θ_A is {@code value}. */
  public static Parameter of(String name, double value) {
    Parameter parameter = new Parameter(name, value);
    parameter.require(Double.isFinite(value), "its value must be finite, not " + value);
    return parameter;
  }

  /** Either end may be infinite. */
  public Parameter withRange(double lower, double upper) {
    String range = "[" + Numbers.show(lower) + ", " + Numbers.show(upper) + "]";
    require(lower < upper, "the range " + range + " is empty");
    require(
        lower <= value && value <= upper,
        "its value " + Numbers.show(value) + " lies outside its range " + range);
    return changed(
        copy -> {
          copy.lower = lower;
          copy.upper = upper;
        });
  }

  /** A parameter of interest. */
  public Parameter asPoi() {
    require(!fixed, "a parameter of interest cannot be fixed");
    return changed(copy -> copy.poi = true);
  }

  /** Held at its value in every fit. */
  public Parameter asFixed() {
    require(!poi, "a parameter of interest cannot be fixed");
    return changed(copy -> copy.fixed = true);
  }

  /** Constrained, with the generating value as the observed data's auxiliary observation. */
  public Parameter withConstraint(Constraint constraint) {
    return withConstraint(constraint, value);
  }

  /**
   * Constrained, with {@code observation} as the observed data's auxiliary observation.
   *
   * @throws InputException if f(α_A; α) does not peak at α_A, since closure would fail
   */
  public Parameter withConstraint(Constraint constraint, double observation) {
    require(
        Double.isFinite(constraint.penalty(value, value)) && constraint.width(value) > 0,
        "its constraint is not defined at its value " + Numbers.show(value));
    require(
        Double.isFinite(constraint.penalty(value, observation)),
        "its constraint is not defined for the mean " + Numbers.show(observation));
    requirePeakAtValue(constraint);
    return changed(
        copy -> {
          copy.constraint = constraint;
          copy.observation = observation;
        });
  }

  /** The hypothesis that q0 rejects, which is 0 by default. Limits still start from 0. */
  public Parameter withNullValue(double nullValue) {
    require(
        Double.isFinite(nullValue) && lower <= nullValue && nullValue <= upper,
        "its null value " + Numbers.show(nullValue) + " lies outside its range");
    return changed(copy -> copy.nullValue = nullValue);
  }

  /** Its impact is also reported together with the others of this group. */
  public Parameter withGroup(String group) {
    return changed(copy -> copy.group = group);
  }

  public String name() {
    return name;
  }

  /** The generating value θ_A. */
  public double value() {
    return value;
  }

  public double nullValue() {
    return nullValue;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  public boolean isPoi() {
    return poi;
  }

  public boolean isFixed() {
    return fixed;
  }

  public Optional<Constraint> constraint() {
    return Optional.ofNullable(constraint);
  }

  /** The auxiliary observation that goes with observed data. */
  public double observation() {
    return observation;
  }

  public Optional<String> group() {
    return Optional.ofNullable(group);
  }

  @Override
  public String toString() {
    return name + " = " + Numbers.show(value);
  }

  private void requirePeakAtValue(Constraint candidate) {
    double least = candidate.penalty(value, value);
    double rounding = 1e-12 * (1 + Math.abs(least));
    for (double widths = 1e-4; widths < 20; widths *= 1.2) {
      for (int side = -1; side <= 1; side += 2) {
        double alpha = value + side * widths * candidate.width(value);
        boolean likelier =
            alpha >= lower && alpha <= upper && candidate.penalty(alpha, value) < least - rounding;
        if (likelier) {
          throw refusal(
              "its constraint is larger at "
                  + Numbers.show(alpha)
                  + " than at the generating value "
                  + Numbers.show(value)
                  + ", so the Asimov fit would not return that value");
        }
      }
    }
  }

  private Parameter changed(Consumer<Parameter> change) {
    Parameter copy = new Parameter(name, value);
    copy.lower = lower;
    copy.upper = upper;
    copy.poi = poi;
    copy.fixed = fixed;
    copy.constraint = constraint;
    copy.observation = observation;
    copy.group = group;
    copy.nullValue = nullValue;
    change.accept(copy);
    return copy;
  }

  private void require(boolean holds, String cause) {
    if (!holds) {
      throw refusal(cause);
    }
  }

  private InputException refusal(String cause) {
    return new InputException("parameter '" + name + "': " + cause);
  }
}
