package hep.asimov.internal.kernel;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops that take a logarithm or an exponential. Those of the Vector API round
 * differently once the JIT has compiled them. Within a loop, call no method on an accumulator: Java
 * 17 may not know its class, and then allocates every vector.
 */
final class VectorFunctions {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Kernels.PADDING
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();
  static final Kernels SCALAR =
      new ScalarKernels("scalar (this processor has neither AVX2 nor NEON)");

  static final DoubleVector UNITY = DoubleVector.broadcast(SPECIES, 1.);

  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final long MANTISSA = (1L << 52) - 1;
  private static final long TWO_TO_52 = Double.doubleToRawLongBits(0x1p52);
  private static final long LEAST = Double.doubleToRawLongBits(Double.MIN_NORMAL);
  private static final long MOST = Double.doubleToRawLongBits(Double.MAX_VALUE);
  private static final long MOST_EXPONENT = Double.doubleToRawLongBits(700);
  private static final double LN2 = Math.log(2);
  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole number, which then stands in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final DoubleVector MINUS_ONE = UNITY.neg();
  private static final double NEAR = 1. / 16;
  private static final long NEAR_SQUARED = Double.doubleToRawLongBits(NEAR * NEAR);

  // The coefficients of the logarithm's series.
  private static final DoubleVector A1 = twoOver(1);
  private static final DoubleVector A3 = twoOver(3);
  private static final DoubleVector A4 = twoOver(4);
  private static final DoubleVector A5 = twoOver(5);
  private static final DoubleVector A6 = twoOver(6);
  private static final DoubleVector A7 = twoOver(7);
  private static final DoubleVector A8 = twoOver(8);
  private static final DoubleVector A9 = twoOver(9);
  private static final DoubleVector A10 = twoOver(10);
  private static final DoubleVector A11 = twoOver(11);
  private static final DoubleVector A12 = twoOver(12);
  private static final DoubleVector A13 = twoOver(13);
  private static final DoubleVector A14 = twoOver(14);
  private static final DoubleVector A15 = twoOver(15);
  private static final DoubleVector A17 = twoOver(17);
  private static final DoubleVector A19 = twoOver(19);

  // And of the exponential's.
  private static final DoubleVector E2 = overFactorial(2);
  private static final DoubleVector E3 = overFactorial(3);
  private static final DoubleVector E4 = overFactorial(4);
  private static final DoubleVector E5 = overFactorial(5);
  private static final DoubleVector E6 = overFactorial(6);
  private static final DoubleVector E7 = overFactorial(7);
  private static final DoubleVector E8 = overFactorial(8);
  private static final DoubleVector E9 = overFactorial(9);
  private static final DoubleVector E10 = overFactorial(10);
  private static final DoubleVector E11 = overFactorial(11);
  private static final DoubleVector E12 = overFactorial(12);

  private VectorFunctions() {}

  /** With a = 2ᵏ m and m within √2 of 1, log a = k log 2 + 2 atanh((m − 1) / (m + 1)). */
  static void log(double[] a, double[] out, int n) {
    LongVector outOfRange = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      LongVector bits = DoubleVector.fromArray(SPECIES, a, i).reinterpretAsLongs();
      outOfRange = bits.sub(LEAST).or(bits.add(Long.MAX_VALUE - MOST)).or(outOfRange);
      LongVector shifted = bits.add(ONE - ROOT_HALF);
      DoubleVector k =
          shifted
              .lanewise(VectorOperators.LSHR, 52)
              .or(TWO_TO_52)
              .reinterpretAsDoubles()
              .sub(0x1p52 + 1023);
      DoubleVector m = shifted.and(MANTISSA).add(ROOT_HALF).reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector z = s.mul(s);
      DoubleVector zz = z.mul(z);
      DoubleVector odd = zz.fma(A19, A15).fma(zz, A11).fma(zz, A7).fma(zz, A3);
      DoubleVector even = zz.fma(A17, A13).fma(zz, A9).fma(zz, A5).fma(zz, A1);
      DoubleVector series = odd.fma(z, even);
      series.fma(s, k.mul(LN2)).intoArray(out, i);
    }
    if (outOfRange.reduceLanes(VectorOperators.OR) < 0) {
      SCALAR.log(a, out, n);
    }
  }

  /** With x = k log 2 + r, eˣ = 2ᵏ eʳ, and eʳ from its series. */
  static void exp(double factor, double[] a, double[] out, int n) {
    LongVector outOfRange = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, a, i).mul(factor);
      outOfRange =
          x.reinterpretAsLongs()
              .and(Long.MAX_VALUE)
              .add(Long.MAX_VALUE - MOST_EXPONENT)
              .or(outOfRange);
      DoubleVector rounded = x.mul(1 / LN2).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      DoubleVector rr = r.mul(r);
      DoubleVector even = rr.fma(E12, E10).fma(rr, E8).fma(rr, E6).fma(rr, E4).fma(rr, E2);
      DoubleVector odd = rr.fma(E11, E9).fma(rr, E7).fma(rr, E5).fma(rr, E3);
      odd.fma(r, even)
          .fma(rr, r)
          .add(UNITY)
          .reinterpretAsLongs()
          .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
    if (outOfRange.reduceLanes(VectorOperators.OR) < 0) {
      SCALAR.exp(factor, a, out, n);
    }
  }

  static double deviance(double[] a, double[] b, double[] weight, int n) {
    for (int i = 0; i < Math.min(n, Kernels.PADDING); i++) {
      if (Math.abs(a[i] * b[i] - 1) > NEAR / 2) {
        return anyDeviance(a, b, weight, n);
      }
    }
    double near = nearDeviance(a, b, weight, n);
    return Double.isNaN(near) ? anyDeviance(a, b, weight, n) : near;
  }

  /**
   * A faint signal keeps d = u − 1 small. Then d²/2 − d³/3 + … needs no division and cancels
   * nothing. NaN if some d is too large for that.
   */
  private static double nearDeviance(double[] a, double[] b, double[] weight, int n) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    LongVector outOfRange = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector d =
          DoubleVector.fromArray(SPECIES, a, i)
              .fma(DoubleVector.fromArray(SPECIES, b, i), MINUS_ONE);
      DoubleVector dd = d.mul(d);
      outOfRange = dd.reinterpretAsLongs().add(Long.MAX_VALUE - NEAR_SQUARED).or(outOfRange);
      DoubleVector even =
          dd.fma(A14, A12).fma(dd, A10).fma(dd, A8).fma(dd, A6).fma(dd, A4).fma(dd, UNITY);
      DoubleVector odd = dd.fma(A13, A11).fma(dd, A9).fma(dd, A7).fma(dd, A5).fma(dd, A3);
      sum = even.sub(odd.mul(d)).mul(dd).fma(DoubleVector.fromArray(SPECIES, weight, i), sum);
    }
    double[] lanes = new double[LANES];
    sum.intoArray(lanes, 0);
    return outOfRange.reduceLanes(VectorOperators.OR) < 0 ? Double.NaN : total(lanes, 0) / 2;
  }

  /** With {@link #log} spelt out again, so that the other arithmetic hides behind its division. */
  private static double anyDeviance(double[] a, double[] b, double[] weight, int n) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    LongVector outOfRange = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector u =
          DoubleVector.fromArray(SPECIES, a, i).mul(DoubleVector.fromArray(SPECIES, b, i));
      LongVector bits = u.reinterpretAsLongs();
      outOfRange = bits.sub(LEAST).or(bits.add(Long.MAX_VALUE - MOST)).or(outOfRange);
      LongVector shifted = bits.add(ONE - ROOT_HALF);
      DoubleVector k =
          shifted
              .lanewise(VectorOperators.LSHR, 52)
              .or(TWO_TO_52)
              .reinterpretAsDoubles()
              .sub(0x1p52 + 1023);
      DoubleVector m = shifted.and(MANTISSA).add(ROOT_HALF).reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector z = s.mul(s);
      DoubleVector zz = z.mul(z);
      DoubleVector odd = zz.fma(A19, A15).fma(zz, A11).fma(zz, A7).fma(zz, A3);
      DoubleVector even = zz.fma(A17, A13).fma(zz, A9).fma(zz, A5).fma(zz, A1);
      DoubleVector series = odd.fma(z, even);
      sum =
          u.sub(1)
              .sub(series.fma(s, k.mul(LN2)))
              .fma(DoubleVector.fromArray(SPECIES, weight, i), sum);
    }
    double[] lanes = new double[LANES];
    sum.intoArray(lanes, 0);
    return outOfRange.reduceLanes(VectorOperators.OR) < 0
        ? SCALAR.deviance(a, b, weight, n)
        : total(lanes, 0);
  }

  private static DoubleVector twoOver(int n) {
    return DoubleVector.broadcast(SPECIES, 2. / n);
  }

  private static DoubleVector overFactorial(int n) {
    return DoubleVector.broadcast(
        SPECIES, 1. / IntStream.rangeClosed(1, n).reduce(1, Math::multiplyExact));
  }

  static double total(double[] lanes, int from) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += lanes[from + lane];
    }
    return sum;
  }
}
