package hep.asimov.toys;

import java.util.List;
import java.util.Optional;

/**
 * CLs from toys of q̃_μ along a grid, and the 95% upper limits where it crosses 0.05.
 *
 * @param bands from −2σ to +2σ
 */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record ClsScan(double[] values, List<Curve> bands, Optional<Curve> observed) {
  public static final double ALPHA = 0.05;

  public ClsScan {
    values = values.clone();
    bands = List.copyOf(bands);
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  /** One observed or expected outcome. A limit that was not found is NaN. */
  public record Curve(
      double[] cls,
      double[] errors,
      double[] asymptotic,
      double limit,
      double limitError,
      double asymptoticLimit) {
    public Curve {
      cls = cls.clone();
      errors = errors.clone();
      asymptotic = asymptotic.clone();
    }

    @Override
    public double[] cls() {
      return cls.clone();
    }

    @Override
    public double[] errors() {
      return errors.clone();
    }

    @Override
    public double[] asymptotic() {
      return asymptotic.clone();
    }
  }
}
