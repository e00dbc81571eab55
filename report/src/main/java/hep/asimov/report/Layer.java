package hep.asimov.report;

/**
 * One series of a figure. Each entry is a point with an interval in x and one in y.
 *
 * @param label for the legend; empty for none
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
record Layer(Kind kind, String label, Ink ink, Spread x, Spread y) {
  enum Kind {
    LINE,
    DASHED,
    BAND,
    POINTS,
    BOXES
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
  }
}
