package hep.asimov.fit;

/**
 * CLs along a parameter. It is interpolated in √q between the fits that found the limits, so it is
 * exact where it crosses 0.05.
 *
 * @param observed NaN for an Asimov sample, and beyond the last fit to the data
 * @param expected five curves without signal, from −2σ to +2σ
 */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record ClsCurve(double[] values, double[] observed, double[][] expected) {
  /** Where no limit could be sought. */
  public static final ClsCurve NONE = new ClsCurve(new double[0], new double[0], new double[5][0]);

  public ClsCurve {
    values = values.clone();
    observed = observed.clone();
    expected = Copies.of(expected);
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public double[] observed() {
    return observed.clone();
  }

  @Override
  public double[][] expected() {
    return Copies.of(expected);
  }
}
