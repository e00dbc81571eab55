package hep.asimov.fit;

/** 95% CLs limits: five expected bands from −2σ to +2σ, and the observed {@code value} or NaN. */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record UpperLimit(double[] bands, double value, ClsCurve curve) {
  public UpperLimit {
    bands = bands.clone();
  }

  @Override
  public double[] bands() {
    return bands.clone();
  }
}
