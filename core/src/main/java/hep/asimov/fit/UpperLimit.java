package hep.asimov.fit;

import java.util.Optional;

/**
 * 95% CLs limits: five expected bands from −2σ to +2σ, and the observed {@code value} or NaN. CLs
 * {@code atValue} is there if the parameter's own value is above 0.
 */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record UpperLimit(double[] bands, double value, ClsCurve curve, Optional<ClsTest> atValue) {
  public UpperLimit {
    bands = bands.clone();
  }

  @Override
  public double[] bands() {
    return bands.clone();
  }
}
