package hep.asimov.fit;

/** The profile t at some values of a parameter; {@code errors} are its integration errors. */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record ProfileScan(double[] values, double[] t, double[] errors) {
  public ProfileScan {
    values = values.clone();
    t = t.clone();
    errors = errors.clone();
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public double[] t() {
    return t.clone();
  }

  @Override
  public double[] errors() {
    return errors.clone();
  }
}
