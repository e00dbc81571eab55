package hep.asimov.internal.kernel;

import java.util.Arrays;

/**
 * The loops over events. Each works on the first {@code n} entries of its arrays, where {@code n}
 * is a multiple of {@link #PADDING}. An output may be one of the inputs unless it says otherwise.
 */
public interface Kernels {
  int PADDING = 8;

  static int padded(int length) {
    return (length + PADDING - 1) / PADDING * PADDING;
  }

  /** Some of the values, and copies of the last of them up to the padded length. */
  static double[] padded(double[] values, int from, int to) {
    double[] padded = Arrays.copyOfRange(values, from, from + padded(to - from));
    Arrays.fill(padded, to - from, padded.length, values[to - 1]);
    return padded;
  }

  static double sum(double[] a, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += a[i];
    }
    return sum;
  }

  /** out = Σ factors[j] · rows[j]. */
  default void combine(double[] factors, double[][] rows, double[] out, int n) {
    if (factors.length == 1) {
      scale(factors[0], rows[0], out, n);
      return;
    }
    mix(factors[0], rows[0], factors[1], rows[1], out, n);
    for (int j = 2; j < factors.length; j++) {
      addScaled(factors[j], rows[j], out, n);
    }
  }

  /** Of positive ratios, in padded arrays. */
  default ShapeRatios withLogarithms(double[] up, double[] down, boolean single) {
    double[] logUp = new double[up.length];
    double[] logDown = new double[up.length];
    log(up, logUp, up.length);
    log(down, logDown, up.length);
    return ShapeRatios.of(up, down, logUp, logDown, single);
  }

  /** Which twin this is, and why. */
  String description();

  double dot(double[] a, double[] b, int n);

  void scale(double factor, double[] a, double[] out, int n);

  void multiply(double[] a, double[] b, double[] out, int n);

  void divide(double[] a, double[] b, double[] out, int n);

  /** out = f · a + g · b. */
  void mix(double f, double[] a, double g, double[] b, double[] out, int n);

  /** sum += factor · a. */
  void addScaled(double factor, double[] a, double[] sum, int n);

  /** sum += a · b. */
  void addProduct(double[] a, double[] b, double[] sum, int n);

  /** {@code out} must not be {@code a}. */
  void log(double[] a, double[] out, int n);

  /** out = exp(factor · a), where {@code out} must not be {@code a}. */
  void exp(double factor, double[] a, double[] out, int n);

  /** Σ weight · (u − 1 − log u), with u = a · b. */
  double deviance(double[] a, double[] b, double[] weight, int n);

  /**
   * out = a · P, where P = c₀ + up (c₁ + c₂ L + c₃ L²) + down (c₄ + c₅ l + c₆ l²) + c₇ with the
   * logarithms L and l. c₇ is added last, so that a tiny one keeps P from being 0.
   */
  void timesPolynomial(double[] c, ShapeRatios variation, double[] a, double[] out, int n);

  /** out = Q / P, for two such polynomials. */
  void polynomialQuotient(double[] q, double[] p, ShapeRatios variation, double[] out, int n);

  /** sums[j] += a · rows[j], for j below {@code count}. */
  void addDots(double[] a, double[][] rows, int count, double[] sums, int n);
}
