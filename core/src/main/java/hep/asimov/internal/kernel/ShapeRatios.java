package hep.asimov.internal.kernel;

/** A shape systematic's up and down ratios on some events, with their logarithms. */
public final class ShapeRatios {
  public final double[] up;
  public final double[] down;
  public final double[] logUp;
  public final double[] logDown;

  ShapeRatios(double[] up, double[] down, double[] logUp, double[] logDown) {
    this.up = up;
    this.down = down;
    this.logUp = logUp;
    this.logDown = logDown;
  }

  /** For a linear interpolation, which gives the logarithms no weight. */
  public static ShapeRatios linear(double[] up, double[] down) {
    return new ShapeRatios(up, down, up, down);
  }
}
