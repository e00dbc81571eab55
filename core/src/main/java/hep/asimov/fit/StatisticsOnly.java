package hep.asimov.fit;

/** With the constrained parameters held at their best values; t is on the scan's grid. */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record StatisticsOnly(double error, Stretch interval, double[] t) {
  public StatisticsOnly {
    t = t.clone();
  }

  @Override
  public double[] t() {
    return t.clone();
  }
}
