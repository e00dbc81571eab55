package hep.asimov.internal.layout;

import hep.asimov.model.Interpolation;

/** The factor I(α) for one pair of numbers I(1) = up and I(−1) = down. */
final class InterpolatedFactor {
  final Interpolation kind;
  final double up;
  final double down;
  private final double logUp;
  private final double logDown;

  /** Of the polyexp polynomial, from α⁰ to α⁶. */
  private final double[] powers;

  InterpolatedFactor(Interpolation kind, double up, double down) {
    this.kind = kind;
    this.up = up;
    this.down = down;
    logUp = Math.log(up);
    logDown = Math.log(down);
    powers = new double[7];
    double[] terms = {
      1, up, up * logUp, up * logUp * logUp, down, down * logDown, down * logDown * logDown
    };
    for (int term = 0; term < terms.length; term++) {
      for (int power = 0; power < powers.length; power++) {
        powers[power] += terms[term] * Interpolant.POLYEXP[term][power] / 16;
      }
    }
  }

  double value(double alpha) {
    if (kind == Interpolation.LINEAR) {
      double value = 1 + Math.abs(alpha) * ((alpha > 0 ? up : down) - 1);
      return value == 0 ? Interpolant.ALMOST_ZERO : value;
    }
    if (isExponentialAt(alpha)) {
      return Math.exp(Math.abs(alpha) * (alpha > 0 ? logUp : logDown));
    }
    double value = 0;
    for (int power = 6; power >= 0; power--) {
      value = value * alpha + powers[power];
    }
    return value;
  }

  /** Returns I, and writes I′ / I and I″ / I at the index. −0.0 counts as below 0. */
  double value(double alpha, double[] slopes, double[] curvatures, int index) {
    double value = value(alpha);
    boolean upper = Math.copySign(1, alpha) > 0;
    if (kind == Interpolation.LINEAR) {
      slopes[index] = (upper ? up - 1 : 1 - down) / value;
      curvatures[index] = 0;
    } else if (isExponentialAt(alpha)) {
      slopes[index] = upper ? logUp : -logDown;
      curvatures[index] = slopes[index] * slopes[index];
    } else {
      double first = 0;
      double second = 0;
      for (int power = 6; power >= 1; power--) {
        second = second * alpha + first;
        first = first * alpha + power * powers[power];
      }
      slopes[index] = first / value;
      curvatures[index] = second / value;
    }
    return value;
  }

  private boolean isExponentialAt(double alpha) {
    return kind == Interpolation.EXPONENTIAL || Math.abs(alpha) >= 1;
  }
}
