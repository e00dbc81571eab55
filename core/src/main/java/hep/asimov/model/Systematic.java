package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The effect of one parameter on a process's yield, its shape or both. Immutable. */
public final class Systematic {
  private final String parameter;
  private final Interpolation interpolation;
  private double yieldUp = 1;
  private double yieldDown = 1;
  private @Nullable Ratio shapeUp;
  private @Nullable Ratio shapeDown;
  private double @Nullable [] countsUp;
  private double @Nullable [] countsDown;
  private @Nullable Interpolation shift;

  private Systematic(String parameter, Interpolation interpolation) {
    this.parameter = parameter;
    this.interpolation = interpolation;
  }

  /** With {@link Interpolation#POLYEXP}, and as yet without effect. */
  public static Systematic of(String parameter) {
    return of(parameter, Interpolation.POLYEXP);
  }

  public static Systematic of(String parameter, Interpolation interpolation) {
    return new Systematic(parameter, interpolation);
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
    return changed(
        copy -> {
          copy.yieldUp = up;
          copy.yieldDown = down;
        });
  }

  /** The ratios of the varied to the nominal density at α = 1 and α = −1. */
  public Systematic withShape(Ratio up, Ratio down) {
    return changed(
        copy -> {
          copy.shapeUp = up;
          copy.shapeDown = down;
        });
  }

  /** The counts of a binned process at α = 1 and α = −1, interpolated as factors on the nominal. */
  public Systematic withCounts(double[] up, double[] down) {
    if (up.length != down.length
        || !DoubleStream.concat(Arrays.stream(up), Arrays.stream(down))
            .allMatch(Double::isFinite)) {
      throw new InputException(
          "systematic '" + parameter + "': up and down each need a finite count for every bin");
    }
    return changed(
        copy -> {
          copy.countsUp = up.clone();
          copy.countsDown = down.clone();
          copy.shift = null;
        });
  }

  /**
   * As {@link #withCounts}, but the differences from the nominal are added, as HistFactory's
   * histosys does: with its code 0 for {@link Interpolation#LINEAR}, and otherwise its code 4p.
   */
  public Systematic withShiftedCounts(double[] up, double[] down, Interpolation ofShift) {
    return withCounts(up, down).changed(copy -> copy.shift = ofShift);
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

  public Optional<double[]> countsUp() {
    return Optional.ofNullable(countsUp).map(double[]::clone);
  }

  public Optional<double[]> countsDown() {
    return Optional.ofNullable(countsDown).map(double[]::clone);
  }

  /** Present where the varied counts are added and do not multiply. */
  public Optional<Interpolation> shiftInterpolation() {
    return Optional.ofNullable(shift);
  }

  private Systematic changed(Consumer<Systematic> change) {
    Systematic copy = new Systematic(parameter, interpolation);
    copy.yieldUp = yieldUp;
    copy.yieldDown = yieldDown;
    copy.shapeUp = shapeUp;
    copy.shapeDown = shapeDown;
    copy.countsUp = countsUp;
    copy.countsDown = countsDown;
    copy.shift = shift;
    change.accept(copy);
    return copy;
  }
}
