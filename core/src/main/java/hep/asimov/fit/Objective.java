package hep.asimov.fit;

import hep.asimov.internal.Scales;
import hep.asimov.model.Parameter;
import java.util.List;

/**
 * A function to minimise, on the scale of −2 log L: it rises by 1 at one standard deviation. Points
 * hold one value for each parameter, fixed ones included. Use an instance from one thread at a
 * time.
 */
public interface Objective {
  List<Parameter> parameters();

  /**
   * Positive infinity, never NaN, where the model is not defined or an intensity is not positive.
   */
  double value(double[] point);

  /** The gradient at a point whose value is finite. */
  double[] gradient(double[] point);

  /** The matrix of second derivatives at a point whose value is finite. */
  double[][] hessian(double[] point);

  /** Whether the slope in this parameter jumps at 0. Derivatives at −0.0 are those from below. */
  default boolean hasKink(int parameter) {
    return false;
  }

  /** Roughly how far the parameter must move to matter, so that no fit depends on its units. */
  default double scale(int parameter) {
    return Scales.guess(parameters().get(parameter));
  }
}
