package hep.asimov.internal.kernel;

import static hep.asimov.internal.kernel.VectorFunctions.LANES;
import static hep.asimov.internal.kernel.VectorFunctions.SCALAR;
import static hep.asimov.internal.kernel.VectorFunctions.SPECIES;
import static hep.asimov.internal.kernel.VectorFunctions.total;

import jdk.incubator.vector.DoubleVector;

/**
 * The loops on the JDK Vector API. Its own lane sums round differently once the JIT has compiled
 * them, so they are spelt out: the same input always gives the same bits.
 */
final class VectorKernels implements Kernels {
  static Kernels create() {
    // Java emulates a missing fused multiply-add very slowly; these processors all have one.
    return LANES >= 4 || (LANES == 2 && System.getProperty("os.arch").equals("aarch64"))
        ? new VectorKernels()
        : SCALAR;
  }

  @Override
  public String description() {
    return "vector (" + SPECIES.vectorBitSize() + " bit)";
  }

  @Override
  public double dot(double[] a, double[] b, int n) {
    // Two sums, so that neither waits for its last addition.
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    int paired = n & -(2 * LANES);
    for (int i = 0; i < paired; i += 2 * LANES) {
      even = DoubleVector.fromArray(SPECIES, a, i).fma(DoubleVector.fromArray(SPECIES, b, i), even);
      odd =
          DoubleVector.fromArray(SPECIES, a, i + LANES)
              .fma(DoubleVector.fromArray(SPECIES, b, i + LANES), odd);
    }
    double[] lanes = new double[2 * LANES];
    even.intoArray(lanes, 0);
    odd.intoArray(lanes, LANES);
    double sum = total(lanes, 0) + total(lanes, LANES);
    for (int i = paired; i < n; i++) {
      sum += a[i] * b[i];
    }
    return sum;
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
  public void mix(double f, double[] a, double g, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i += LANES) {
      DoubleVector.fromArray(SPECIES, a, i)
          .mul(f)
          .add(DoubleVector.fromArray(SPECIES, b, i).mul(g))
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

  @Override
  public void log(double[] a, double[] out, int n) {
    VectorFunctions.log(a, out, n);
  }

  @Override
  public void exp(double factor, double[] a, double[] out, int n) {
    VectorFunctions.exp(factor, a, out, n);
  }

  @Override
  public double deviance(double[] a, double[] b, double[] weight, int n) {
    return VectorFunctions.deviance(a, b, weight, n);
  }

  @Override
  public void timesPolynomial(double[] c, ShapeRatios variation, double[] a, double[] out, int n) {
    if (variation.isSingle()) {
      VectorShapes.times(c, variation.floats, a, out, n);
    } else {
      VectorShapes.times(c, variation.doubles, a, out, n);
    }
  }

  @Override
  public void polynomialQuotient(
      double[] q, double[] p, ShapeRatios variation, double[] out, int n) {
    if (variation.isSingle()) {
      VectorShapes.quotient(q, p, variation.floats, out, n);
    } else {
      VectorShapes.quotient(q, p, variation.doubles, out, n);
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
      sum0 = shared.fma(DoubleVector.fromArray(SPECIES, b0, i), sum0);
      sum1 = shared.fma(DoubleVector.fromArray(SPECIES, b1, i), sum1);
      sum2 = shared.fma(DoubleVector.fromArray(SPECIES, b2, i), sum2);
      sum3 = shared.fma(DoubleVector.fromArray(SPECIES, b3, i), sum3);
    }
    sum0.intoArray(lanes, 0);
    sum1.intoArray(lanes, LANES);
    sum2.intoArray(lanes, 2 * LANES);
    sum3.intoArray(lanes, 3 * LANES);
  }
}
