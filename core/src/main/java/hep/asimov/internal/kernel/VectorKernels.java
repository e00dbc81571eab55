package hep.asimov.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the JDK Vector API. Its own log, exp and lane sums round differently once the JIT
 * has compiled them, so they are spelt out here: the same input always gives the same bits.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > PADDING
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
  private static final int LANES = SPECIES.length();
  private static final Kernels SCALAR =
      new ScalarKernels("scalar (this processor has no vector unit)");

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

  static Kernels create() {
    return LANES > 1 ? new VectorKernels() : SCALAR;
  }

  @Override
  public String description() {
    return "vector (" + SPECIES.vectorBitSize() + " bit)";
  }

  @Override
  public double dot(double[] a, double[] b, int n) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = 0; i < n; i += LANES) {
      sum =
          DoubleVector.fromArray(SPECIES, a, i).mul(DoubleVector.fromArray(SPECIES, b, i)).add(sum);
    }
    double[] lanes = new double[LANES];
    sum.intoArray(lanes, 0);
    return total(lanes, 0);
  }

  @Override
  public void scale(double factor, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(SPECIES, a, i).mul(factor).intoArray(out, i);
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(SPECIES, a, i)
          .mul(DoubleVector.fromArray(SPECIES, b, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(SPECIES, a, i)
          .div(DoubleVector.fromArray(SPECIES, b, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void addScaled(double factor, double[] a, double[] sum, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(SPECIES, a, i)
          .mul(factor)
          .add(DoubleVector.fromArray(SPECIES, sum, i))
          .intoArray(sum, i);
    }
  }

  @Override
  public void addProduct(double[] a, double[] b, double[] sum, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(SPECIES, a, i)
          .mul(DoubleVector.fromArray(SPECIES, b, i))
          .add(DoubleVector.fromArray(SPECIES, sum, i))
          .intoArray(sum, i);
    }
  }

  /** With a = 2ᵏ m and m within √2 of 1, log a = k log 2 + 2 atanh((m − 1) / (m + 1)). */
  @Override
  public void log(double[] a, double[] out, int n) {
    LongVector outOfRange = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      LongVector bits = DoubleVector.fromArray(SPECIES, a, i).reinterpretAsLongs();
      outOfRange = outOfRange.or(bits.sub(LEAST)).or(LongVector.broadcast(LONGS, MOST).sub(bits));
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
      DoubleVector odd =
          zz.mul(2. / 19).add(2. / 15).mul(zz).add(2. / 11).mul(zz).add(2. / 7).mul(zz).add(2. / 3);
      DoubleVector even = zz.mul(2. / 17).add(2. / 13).mul(zz).add(2. / 9).mul(zz).add(2. / 5);
      odd.mul(z).add(even.mul(zz)).add(2).mul(s).add(k.mul(LN2)).intoArray(out, i);
    }
    if (outOfRange.reduceLanes(VectorOperators.OR) < 0) {
      SCALAR.log(a, out, n);
    }
  }

  /** With x = k log 2 + r, eˣ = 2ᵏ eʳ, and eʳ from its series. */
  @Override
  public void exp(double factor, double[] a, double[] out, int n) {
    LongVector outOfRange = LongVector.zero(LONGS);
    for (int i = 0; i < n; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, a, i).mul(factor);
      outOfRange =
          outOfRange.or(
              LongVector.broadcast(LONGS, MOST_EXPONENT)
                  .sub(x.reinterpretAsLongs().and(Long.MAX_VALUE)));
      DoubleVector rounded = x.mul(1 / LN2).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      DoubleVector rr = r.mul(r);
      DoubleVector even =
          rr.mul(1. / 479001600)
              .add(1. / 3628800)
              .mul(rr)
              .add(1. / 40320)
              .mul(rr)
              .add(1. / 720)
              .mul(rr)
              .add(1. / 24)
              .mul(rr)
              .add(0.5);
      DoubleVector odd =
          rr.mul(1. / 39916800)
              .add(1. / 362880)
              .mul(rr)
              .add(1. / 5040)
              .mul(rr)
              .add(1. / 120)
              .mul(rr)
              .add(1. / 6);
      odd.mul(r)
          .add(even)
          .mul(rr)
          .add(r)
          .add(1)
          .reinterpretAsLongs()
          .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
          .reinterpretAsDoubles()
          .intoArray(out, i);
    }
    if (outOfRange.reduceLanes(VectorOperators.OR) < 0) {
      SCALAR.exp(factor, a, out, n);
    }
  }

  @Override
  public double deviance(double[] u, double[] logU, double[] weight, int n) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = 0; i < n; i += LANES) {
      sum =
          DoubleVector.fromArray(SPECIES, u, i)
              .sub(1)
              .sub(DoubleVector.fromArray(SPECIES, logU, i))
              .mul(DoubleVector.fromArray(SPECIES, weight, i))
              .add(sum);
    }
    double[] lanes = new double[LANES];
    sum.intoArray(lanes, 0);
    return total(lanes, 0);
  }

  @Override
  public void polynomial(double[] c, Variation variation, double[] out, int n) {
    double c0 = c[0];
    double c1 = c[1];
    double c2 = c[2];
    double c3 = c[3];
    double c4 = c[4];
    double c5 = c[5];
    double c6 = c[6];
    double[] ups = variation.up;
    double[] downs = variation.down;
    double[] logUps = variation.logUp;
    double[] logDowns = variation.logDown;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector logUp = DoubleVector.fromArray(SPECIES, logUps, i);
      DoubleVector logDown = DoubleVector.fromArray(SPECIES, logDowns, i);
      DoubleVector up =
          logUp.mul(c3).add(c2).mul(logUp).add(c1).mul(DoubleVector.fromArray(SPECIES, ups, i));
      DoubleVector down =
          logDown
              .mul(c6)
              .add(c5)
              .mul(logDown)
              .add(c4)
              .mul(DoubleVector.fromArray(SPECIES, downs, i));
      up.add(down).add(c0).intoArray(out, i);
    }
  }

  @Override
  public void addDots(double[] a, double[][] rows, int count, double[] sums, int n) {
    double[] lanes = new double[4 * LANES];
    int j = 0;
    for (; j + 4 <= count; j += 4) {
      fourDots(a, rows[j], rows[j + 1], rows[j + 2], rows[j + 3], lanes, n);
      for (int row = 0; row < 4; row++) {
        sums[j + row] += total(lanes, row * LANES);
      }
    }
    for (; j < count; j++) {
      sums[j] += dot(a, rows[j], n);
    }
  }

  private static void fourDots(
      double[] a, double[] b0, double[] b1, double[] b2, double[] b3, double[] lanes, int n) {
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector shared = DoubleVector.fromArray(SPECIES, a, i);
      sum0 = shared.mul(DoubleVector.fromArray(SPECIES, b0, i)).add(sum0);
      sum1 = shared.mul(DoubleVector.fromArray(SPECIES, b1, i)).add(sum1);
      sum2 = shared.mul(DoubleVector.fromArray(SPECIES, b2, i)).add(sum2);
      sum3 = shared.mul(DoubleVector.fromArray(SPECIES, b3, i)).add(sum3);
    }
    sum0.intoArray(lanes, 0);
    sum1.intoArray(lanes, LANES);
    sum2.intoArray(lanes, 2 * LANES);
    sum3.intoArray(lanes, 3 * LANES);
  }

  private static double total(double[] lanes, int from) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += lanes[from + lane];
    }
    return sum;
  }
}
