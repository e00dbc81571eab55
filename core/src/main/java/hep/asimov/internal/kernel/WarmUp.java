package hep.asimov.internal.kernel;

import java.util.Arrays;

/**
 * The vector kernels are slow until compiled, which a spare core can bring about during start-up.
 */
public final class WarmUp {
  /** Just past the JIT's thresholds. */
  private static final int CALLS = 700;

  private static final int LENGTH = 256;

  private WarmUp() {}

  public static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(WarmUp::exercise, "asimov-kernel-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void exercise() {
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
  }
}
