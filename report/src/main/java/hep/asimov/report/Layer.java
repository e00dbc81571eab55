package hep.asimov.report;

import java.util.Arrays;

/**
 * One series of a figure. Each entry is a point with an interval in x and one in y.
 *
 * @param label for the legend; empty for none
 * @param stepped whether each entry is a bin, drawn flat across its interval in x
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
record Layer(Kind kind, String label, Ink ink, Spread x, Spread y, boolean stepped) {
  enum Kind {
    LINE,
    DASHED,
    /** Translucent. */
    BAND,
    /** Opaque. */
    AREA,
    POINTS,
    BOXES
  }

  /** With a point at each corner of the steps. */
  Layer outline() {
    if (!stepped) {
      return this;
    }
    double[] corners = new double[2 * x.low.length];
    Arrays.setAll(corners, i -> (i % 2 == 0 ? x.low : x.high)[i / 2]);
    double[] high = twice(y.high);
    return new Layer(
        kind, label, ink, Spread.exact(corners), new Spread(high, twice(y.low), high), false);
  }

  private static double[] twice(double[] values) {
    double[] doubled = new double[2 * values.length];
    Arrays.setAll(doubled, i -> values[i / 2]);
    return doubled;
  }

  record Spread(double[] middle, double[] low, double[] high) {
    static Spread exact(double[] values) {
      return new Spread(values, values, values);
    }

    static Spread around(double[] values, double[] errors) {
      double[] low = new double[values.length];
      double[] high = new double[values.length];
      for (int i = 0; i < values.length; i++) {
        double error = Double.isFinite(errors[i]) ? errors[i] : 0;
        low[i] = values[i] - error;
        high[i] = values[i] + error;
      }
      return new Spread(values, low, high);
    }

    static Spread between(double[] low, double[] high) {
      return new Spread(high, low, high);
    }

    static Spread bins(double[] edges) {
      double[] low = Arrays.copyOf(edges, edges.length - 1);
      double[] high = Arrays.copyOfRange(edges, 1, edges.length);
      double[] middle = new double[low.length];
      Arrays.setAll(middle, i -> (low[i] + high[i]) / 2);
      return new Spread(middle, low, high);
    }
  }
}
