package hep.asimov.internal.agreement;

import java.util.Arrays;

/** Bins along a quantity. The first and the last also take what lies beyond them. */
final class Binning {
  final double[] edges;
  final int count;

  /** The bins in a unit of length, if they are equally wide; otherwise 0. */
  private final double density;

  /** Where a value that is no number goes. */
  private final int binOfNaN;

  private Binning(double[] edges, double density, int binOfNaN) {
    this.edges = edges;
    this.density = density;
    this.binOfNaN = binOfNaN;
    count = edges.length - 1;
  }

  /** It leaves out NaN. */
  static Binning even(double start, double width, int count) {
    double[] edges = new double[count + 1];
    Arrays.setAll(edges, i -> start + i * width);
    return new Binning(edges, 1 / width, count);
  }

  /** It takes NaN for the lowest value. */
  static Binning between(double[] cuts) {
    double[] edges = new double[cuts.length + 2];
    System.arraycopy(cuts, 0, edges, 1, cuts.length);
    edges[0] = Double.NEGATIVE_INFINITY;
    edges[cuts.length + 1] = Double.POSITIVE_INFINITY;
    return new Binning(edges, 0, 0);
  }

  /** {@link #count} for a value that is left out. */
  int of(double value) {
    if (Double.isNaN(value)) {
      return binOfNaN;
    }
    if (density > 0) {
      // The nudge keeps a round value on the side of an edge that its decimals say.
      return Math.max(0, Math.min(count - 1, (int) ((value - edges[0]) * density + 1e-6)));
    }
    // Signs, not comparisons, since a processor cannot predict those.
    int bin = 0;
    for (int edge = 1; edge < count; edge++) {
      bin += (int) (~Double.doubleToRawLongBits(value - edges[edge] + 0.0) >>> 63);
    }
    return bin;
  }

  double[] sums(double[] values, double[] weights) {
    double[] sums = new double[count + 1];
    for (int row = 0; row < values.length; row++) {
      sums[of(values[row])] += weights[row];
    }
    return Arrays.copyOf(sums, count);
  }
}
