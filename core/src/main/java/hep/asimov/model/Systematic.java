package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The effect of one parameter on a process's yield, its shape or both. Immutable. */
public final class Systematic {
  private final String parameter;
  private final Interpolation interpolation;
  private final double yieldUp;
  private final double yieldDown;
  private final @Nullable Ratio shapeUp;
  private final @Nullable Ratio shapeDown;

  private Systematic(
      String parameter,
      Interpolation interpolation,
      double yieldUp,
      double yieldDown,
      @Nullable Ratio shapeUp,
      @Nullable Ratio shapeDown) {
    this.parameter = parameter;
    this.interpolation = interpolation;
    this.yieldUp = yieldUp;
    this.yieldDown = yieldDown;
    this.shapeUp = shapeUp;
    this.shapeDown = shapeDown;
  }

  /** With {@link Interpolation#POLYEXP}, and as yet without effect. */
  public static Systematic of(String parameter) {
    return of(parameter, Interpolation.POLYEXP);
  }

  public static Systematic of(String parameter, Interpolation interpolation) {
    return new Systematic(parameter, interpolation, 1, 1, null, null);
  }

  /** The factors on the yield at α = 1 and α = −1. */
  public Systematic withYield(double up, double down) {
    for (double factor : new double[] {up, down}) {
      if (!Double.isFinite(factor) || (factor <= 0 && interpolation != Interpolation.LINEAR)) {
        throw new InputException(
            "systematic '"
                + parameter
                + "': a yield factor must be finite, and positive unless the interpolation is linear, not "
                + Numbers.show(factor));
      }
    }
    return new Systematic(parameter, interpolation, up, down, shapeUp, shapeDown);
  }

  /** The ratios of the varied to the nominal density at α = 1 and α = −1. */
  public Systematic withShape(Ratio up, Ratio down) {
    return new Systematic(parameter, interpolation, yieldUp, yieldDown, up, down);
  }

  public String parameter() {
    return parameter;
  }

  public Interpolation interpolation() {
    return interpolation;
  }

  public double yieldUp() {
    return yieldUp;
  }

  public double yieldDown() {
    return yieldDown;
  }

  public Optional<Ratio> shapeUp() {
    return Optional.ofNullable(shapeUp);
  }

  public Optional<Ratio> shapeDown() {
    return Optional.ofNullable(shapeDown);
  }
}
