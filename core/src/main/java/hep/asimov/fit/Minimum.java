package hep.asimov.fit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a minimizer stopped. */
public final class Minimum {
  private final double[] point;
  private final double value;
  private final double edm;
  private final @Nullable String failure;

  private Minimum(double[] point, double value, double edm, @Nullable String failure) {
    this.point = point.clone();
    this.value = value;
    this.edm = edm;
    this.failure = failure;
  }

  public static Minimum converged(double[] point, double value, double edm) {
    return new Minimum(point, value, edm, null);
  }

  /** {@code reason} completes the sentence "The fit failed: ...". */
  public static Minimum failed(double[] point, double value, double edm, String reason) {
    return new Minimum(point, value, edm, reason);
  }

  public double[] point() {
    return point.clone();
  }

  public double value() {
    return value;
  }

  /** The estimated distance of the value from the true minimum. */
  public double edm() {
    return edm;
  }

  public boolean isConverged() {
    return failure == null;
  }

  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }
}
