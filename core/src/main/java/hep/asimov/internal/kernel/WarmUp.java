package hep.asimov.internal.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * The vector kernels are slow until compiled, which a spare core can bring about during start-up.
 */
public final class WarmUp {
  /** Just past the JIT's thresholds. */
  private static final int CALLS = 100;

  private static final int LENGTH = 32;

  private WarmUp() {}

  public static void start(boolean shapes) {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(() -> exercise(shapes), "asimov-kernel-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void exercise(boolean shapes) {
    Kernels kernels = KernelChoice.BEST;
    double[] near = new double[LENGTH];
    double[] out = new double[LENGTH];
    Arrays.fill(near, 1.01);
    for (int i = 0; i < CALLS; i++) {
      kernels.deviance(near, near, near, LENGTH);
      kernels.mix(1, near, 1, near, out, LENGTH);
      kernels.log(near, out, LENGTH);
      kernels.multiply(near, near, out, LENGTH);
      kernels.addScaled(1, near, out, LENGTH);
      kernels.dot(near, near, LENGTH);
    }
    if (shapes) {
      exerciseShapes(kernels, near, out);
    }
  }

  private static void exerciseShapes(Kernels kernels, double[] near, double[] out) {
    double[] ratios = new double[ShapeRatios.SINGLE_LENGTH];
    Arrays.fill(ratios, near[0]);
    List<ShapeRatios> variations =
        List.of(
            kernels.withLogarithms(ratios, ratios, true),
            kernels.withLogarithms(ratios, ratios, false));
    double[][] rows = {near, near, near, near};
    for (int i = 0; i < CALLS; i++) {
      for (ShapeRatios variation : variations) {
        kernels.timesPolynomial(near, variation, near, out, LENGTH);
        kernels.polynomialQuotient(near, near, variation, out, LENGTH);
      }
      kernels.addDots(near, rows, rows.length, out, LENGTH);
      kernels.addProduct(near, near, out, LENGTH);
      kernels.divide(near, near, out, LENGTH);
      kernels.scale(1, near, out, LENGTH);
    }
  }
}
