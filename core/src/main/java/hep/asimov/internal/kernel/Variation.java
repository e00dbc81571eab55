package hep.asimov.internal.kernel;

/** A shape systematic's up and down ratios on some events, with their logarithms. */
public final class Variation {
  public final double[] up;
  public final double[] down;
  public final double[] logUp;
  public final double[] logDown;

  private Variation(double[] up, double[] down, double[] logUp, double[] logDown) {
    this.up = up;
    this.down = down;
    this.logUp = logUp;
    this.logDown = logDown;
  }

  /** Of positive ratios, in padded arrays. */
  public static Variation withLogarithms(double[] up, double[] down) {
    Variation variation = new Variation(up, down, new double[up.length], new double[up.length]);
    Kernels.BEST.log(up, variation.logUp, up.length);
    Kernels.BEST.log(down, variation.logDown, up.length);
    return variation;
  }

  /** For a linear interpolation, which gives the logarithms no weight. */
  public static Variation linear(double[] up, double[] down) {
    return new Variation(up, down, up, down);
  }
}
