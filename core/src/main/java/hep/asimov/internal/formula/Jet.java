package hep.asimov.internal.formula;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A value with its gradient and Hessian in a few variables: second-order automatic derivatives. */
public final class Jet {
  /** Roots take their slopes here when at 0: steep enough to guide a fit, yet finite. */
  private static final double ROOT_FLOOR = 1e-30;

  private final double value;
  private final double[] gradient;
  private final double[] hessian;

  private Jet(double value, int size) {
    this.value = value;
    this.gradient = new double[size];
    this.hessian = new double[size * size];
  }

  static Jet constant(double value, int size) {
    return new Jet(value, size);
  }

  static Jet variable(double value, int index, int size) {
    Jet jet = new Jet(value, size);
    jet.gradient[index] = 1;
    return jet;
  }

  /** A second derivative, given two variables. */
  @FunctionalInterface
  public interface Curvatures {
    double of(int i, int j);
  }

  /** {@code curvatures} is asked for j ≤ i only. */
  public static Jet of(double value, int size, IntToDoubleFunction slopes, Curvatures curvatures) {
    Jet jet = new Jet(value, size);
    for (int i = 0; i < size; i++) {
      jet.gradient[i] = slopes.applyAsDouble(i);
      for (int j = 0; j <= i; j++) {
        double curvature = curvatures.of(i, j);
        jet.hessian[i * size + j] = curvature;
        jet.hessian[j * size + i] = curvature;
      }
    }
    return jet;
  }

  /** The same function among {@code size} variables, of which its own stand at {@code places}. */
  public Jet embedded(int[] places, int size) {
    Jet jet = new Jet(value, size);
    for (int i = 0; i < places.length; i++) {
      jet.gradient[places[i]] = gradient[i];
      for (int j = 0; j < places.length; j++) {
        jet.hessian[places[i] * size + places[j]] = curvature(i, j);
      }
    }
    return jet;
  }

  public double value() {
    return value;
  }

  public double slope(int i) {
    return gradient[i];
  }

  public double curvature(int i, int j) {
    return hessian[i * gradient.length + j];
  }

  Jet plus(Jet other) {
    Jet sum = new Jet(value + other.value, gradient.length);
    Arrays.setAll(sum.gradient, i -> gradient[i] + other.gradient[i]);
    Arrays.setAll(sum.hessian, i -> hessian[i] + other.hessian[i]);
    return sum;
  }

  public Jet times(Jet other) {
    int size = gradient.length;
    Jet product = new Jet(value * other.value, size);
    for (int i = 0; i < size; i++) {
      product.gradient[i] = gradient[i] * other.value + value * other.gradient[i];
      for (int j = 0; j < size; j++) {
        product.hessian[i * size + j] =
            curvature(i, j) * other.value
                + value * other.curvature(i, j)
                + gradient[i] * other.gradient[j]
                + gradient[j] * other.gradient[i];
      }
    }
    return product;
  }

  Jet scaled(double factor) {
    return through(factor * value, factor, 0);
  }

  Jet exp() {
    double result = Math.exp(value);
    return through(result, result, result);
  }

  Jet log() {
    return through(Math.log(value), 1 / value, -1 / (value * value));
  }

  Jet power(double exponent) {
    double x = value == 0 && exponent < 2 ? ROOT_FLOOR : value;
    return through(
        Math.pow(value, exponent),
        exponent * Math.pow(x, exponent - 1),
        exponent * (exponent - 1) * Math.pow(x, exponent - 2));
  }

  /** The chain rule for a function with the given value and derivatives at this jet's value. */
  Jet through(double result, double first, double second) {
    int size = gradient.length;
    Jet jet = new Jet(result, size);
    for (int i = 0; i < size; i++) {
      jet.gradient[i] = first * gradient[i];
      for (int j = 0; j < size; j++) {
        jet.hessian[i * size + j] = first * curvature(i, j) + second * gradient[i] * gradient[j];
      }
    }
    return jet;
  }
}
