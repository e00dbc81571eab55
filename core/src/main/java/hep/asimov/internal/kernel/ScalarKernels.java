package hep.asimov.internal.kernel;

/** Plain loops, for a JVM that was started without the vector module. */
record ScalarKernels(String description) implements Kernels {
  @Override
  public double dot(double[] a, double[] b, int n) {
    double even = 0;
    double odd = 0;
    for (int i = 0; i < n; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd;
  }

  @Override
  public void scale(double factor, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = factor * a[i];
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  public void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  @Override
  public void mix(double f, double[] a, double g, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = f * a[i] + g * b[i];
    }
  }

  @Override
  public void addScaled(double factor, double[] a, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += factor * a[i];
    }
  }

  @Override
  public void addProduct(double[] a, double[] b, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  @Override
  public void log(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.log(a[i]);
    }
  }

  @Override
  public void exp(double factor, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.exp(factor * a[i]);
    }
  }

  @Override
  public double deviance(double[] a, double[] b, double[] weight, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double u = a[i] * b[i];
      sum += weight[i] * (u - 1 - Math.log(u));
    }
    return sum;
  }

  @Override
  public void timesPolynomial(double[] c, ShapeRatios variation, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * polynomial(c, variation, i);
    }
  }

  @Override
  public void polynomialQuotient(
      double[] q, double[] p, ShapeRatios variation, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = polynomial(q, variation, i) / polynomial(p, variation, i);
    }
  }

  @Override
  public void addDots(double[] a, double[][] rows, int count, double[] sums, int n) {
    for (int j = 0; j < count; j++) {
      sums[j] += dot(a, rows[j], n);
    }
  }

  private static double polynomial(double[] c, ShapeRatios variation, int i) {
    double logUp = variation.logarithm(true, i);
    double logDown = variation.logarithm(false, i);
    return variation.ratio(true, i) * (c[1] + logUp * (c[2] + logUp * c[3]))
        + variation.ratio(false, i) * (c[4] + logDown * (c[5] + logDown * c[6]))
        + c[0]
        + c[7];
  }
}
