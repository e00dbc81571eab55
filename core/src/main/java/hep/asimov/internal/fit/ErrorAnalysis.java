package hep.asimov.internal.fit;

import hep.asimov.data.Notice;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * A minimizer with its own ways to find errors, as Minuit has. Inference prefers them, and falls
 * back on the exact Hessian and on profile fits where one comes back empty. Each tells {@code
 * notices} of a failure that the user should know of.
 */
public interface ErrorAnalysis {
  /** The covariance of all parameters, with zeros for held ones. */
  Optional<double[][]> covariance(
      Objective objective, Minimum best, boolean[] held, Consumer<Notice> notices);

  /**
   * Where the profile has risen by {@code rise}, below ({@code side} −1) or above (+1) the best
   * value. Empty at a limit.
   */
  OptionalDouble crossing(
      Objective objective,
      Minimum best,
      boolean[] held,
      int parameter,
      int side,
      double rise,
      Consumer<Notice> notices);

  /**
   * Points {x, y}, in order, around the best fit, where the profile in two parameters has risen by
   * {@code rise}.
   */
  Optional<List<double[]>> contour(
      Objective objective,
      Minimum best,
      boolean[] held,
      int x,
      int y,
      double rise,
      int points,
      Consumer<Notice> notices);
}
