package hep.asimov.fit;

/**
 * CLs of one hypothesis, the parameter's own value, which is excluded at 95% below 0.05.
 *
 * @param observed NaN for an Asimov sample
 * @param expected five values without signal, from −2σ to +2σ
 */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record ClsTest(double tested, double observed, double[] expected) {
  public ClsTest {
    expected = expected.clone();
  }

  @Override
  public double[] expected() {
    return expected.clone();
  }
}
