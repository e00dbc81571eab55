package hep.asimov.internal.layout;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.ShapeRatios;
import hep.asimov.model.Interpolation;
import org.jspecify.annotations.Nullable;

/** An interpolation at one value of α, ready to apply to many up and down ratios. */
public final class Interpolant {
  /** Stands for a factor of exactly 0, so that derivatives can be taken relative to the factor. */
  static final double ALMOST_ZERO = 1e-100;

  /**
   * The polyexp polynomial: for each term of {@link Kernels#timesPolynomial}, 16 × the powers of α.
   */
  static final double[][] POLYEXP = {
    {16, 0, -48, 0, 48, 0, -16},
    {0, 15, 24, -10, -24, 3, 8},
    {0, -7, -9, 10, 14, -3, -5},
    {0, 1, 1, -2, -2, 1, 1},
    {0, -15, 24, 10, -24, -3, 8},
    {0, 7, -9, -10, 14, 3, -5},
    {0, -1, 1, 2, -2, -1, 1}
  };

  private static final Kernels KERNELS = KernelChoice.BEST;

  private static final ThreadLocal<double[]> LOGARITHMS =
      ThreadLocal.withInitial(() -> new double[EventBlock.CAPACITY]);

  final Interpolation kind;
  private final double size;
  private final boolean upper;
  private final boolean exponential;

  private final double[][] terms = new double[3][POLYEXP.length + 1];

  /** −0.0 counts as below 0, which picks the side of a kink. */
  public Interpolant(Interpolation kind, double alpha) {
    this.kind = kind;
    size = Math.abs(alpha);
    upper = Math.copySign(1, alpha) > 0;
    boolean linear = kind == Interpolation.LINEAR;
    exponential = !linear && (kind == Interpolation.EXPONENTIAL || size >= 1);
    if (linear) {
      int side = upper ? 1 : 4;
      terms[0][0] = 1 - size;
      terms[0][side] = size;
      terms[0][POLYEXP.length] = ALMOST_ZERO;
      terms[1][0] = upper ? -1 : 1;
      terms[1][side] = -terms[1][0];
    } else if (!exponential) {
      for (int term = 0; term < POLYEXP.length; term++) {
        double value = 0;
        double slope = 0;
        double curvature = 0;
        for (int power = 6; power >= 0; power--) {
          curvature = curvature * alpha + 2 * slope;
          slope = slope * alpha + value;
          value = value * alpha + POLYEXP[term][power] / 16;
        }
        terms[0][term] = value;
        terms[1][term] = slope;
        terms[2][term] = curvature;
      }
    }
  }

  /** Whether the factor is 1 whatever the ratios. */
  public boolean isNominal() {
    return size == 0;
  }

  /** out = a · I for each event. */
  public void multiply(ShapeRatios variation, double[] a, double[] out, double[] scratch, int n) {
    if (exponential) {
      variation.logarithms(upper, LOGARITHMS.get());
      KERNELS.exp(size, LOGARITHMS.get(), scratch, n);
      KERNELS.multiply(a, scratch, out, n);
    } else {
      KERNELS.timesPolynomial(terms[0], variation, a, out, n);
    }
  }

  /** I′ / I and, if there is an array for it, I″ / I. */
  public void relativeSlopes(
      ShapeRatios variation, double[] first, double @Nullable [] second, int n) {
    if (exponential) {
      variation.logarithms(upper, first);
      KERNELS.scale(upper ? 1 : -1, first, first, n);
      if (second != null) {
        KERNELS.multiply(first, first, second, n);
      }
      return;
    }
    KERNELS.polynomialQuotient(terms[1], terms[0], variation, first, n);
    if (second != null) {
      KERNELS.polynomialQuotient(terms[2], terms[0], variation, second, n);
    }
  }
}
