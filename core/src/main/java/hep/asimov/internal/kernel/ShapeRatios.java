package hep.asimov.internal.kernel;

/**
 * A shape systematic's up and down ratios on some events, with their logarithms. Large samples are
 * bound by memory, so ratios that had only single precision to begin with are kept in that.
 */
public final class ShapeRatios {
  /** Single precision is for full blocks of positive ratios only. */
  public static final int SINGLE_LENGTH = 512;

  private static final double[] NO_DOUBLES = {};
  private static final float[] NO_FLOATS = {};

  /** As many events as the widest vector holds floats. */
  static final int GROUP = 16;

  /** Up, down and the logarithm of each, one after another. */
  final double[] doubles;

  /** In place of the doubles: the same for one group after another, which is read faster. */
  final float[] floats;

  /** The padded number of events. */
  private final int length;

  private ShapeRatios(double[] doubles, float[] floats, int length) {
    this.doubles = doubles;
    this.floats = floats;
    this.length = length;
  }

  /**
   * Of padded arrays. A linear interpolation gives the logarithms no weight, and may pass any
   * numbers.
   */
  public static ShapeRatios of(
      double[] up, double[] down, double[] logUp, double[] logDown, boolean single) {
    int n = up.length;
    double[][] parts = {up, down, logUp, logDown};
    int size = 4 * n;
    ShapeRatios ratios =
        single
            ? new ShapeRatios(NO_DOUBLES, new float[size], n)
            : new ShapeRatios(new double[size], NO_FLOATS, n);
    for (int part = 0; part < parts.length; part++) {
      ratios.store(part, parts[part]);
    }
    return ratios;
  }

  /** Where an event's ratio up lies among the floats. */
  static int place(int row) {
    return 4 * (row & -GROUP) + (row & (GROUP - 1));
  }

  private void store(int part, double[] values) {
    if (isSingle()) {
      for (int row = 0; row < length; row++) {
        floats[place(row) + part * GROUP] = (float) values[row];
      }
    } else {
      System.arraycopy(values, 0, doubles, part * length, length);
    }
  }

  boolean isSingle() {
    return floats.length > 0;
  }

  public double ratio(boolean upper, int row) {
    return at(upper ? 0 : 1, row);
  }

  public double logarithm(boolean upper, int row) {
    return at(upper ? 2 : 3, row);
  }

  /** Copies the logarithms of one side. */
  public void logarithms(boolean upper, double[] out) {
    if (isSingle()) {
      for (int row = 0; row < length; row++) {
        out[row] = logarithm(upper, row);
      }
    } else {
      System.arraycopy(doubles, (upper ? 2 : 3) * length, out, 0, length);
    }
  }

  private double at(int part, int row) {
    return isSingle() ? floats[place(row) + part * GROUP] : doubles[part * length + row];
  }
}
