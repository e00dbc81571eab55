package hep.asimov.internal.multistart;

import hep.asimov.internal.Scales;
import hep.asimov.internal.constraint.Constraints;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.Comparator;
import java.util.stream.DoubleStream;

/** Which parameters could give a second minimum, and from where each is fitted again. */
final class StartValues {
  private StartValues() {}

  /**
   * The Poisson terms are convex in the expected counts, so a second minimum needs a parameter in
   * which those are not linear, or a constraint that has two.
   */
  static boolean mayHaveSecondMinimum(ModelLayout layout, int index) {
    return layout.isCurved(index)
        || layout.isInterpolated(index)
        || (layout.constraints.has(index) && !layout.constraints.of(index).isUnimodal());
  }

  /**
   * Whether a constraint with one minimum keeps it near, and it moves no peak within that reach.
   */
  static boolean isConfined(Likelihood t, int index) {
    Constraints constraints = t.model.layout.constraints;
    return constraints.has(index)
        && constraints.of(index).isUnimodal()
        && t.model.peakSteps(index).length == 0;
  }

  /** The mirror image, a few scales to either side and, without a constraint, the whole range. */
  static double[] of(Likelihood t, int index, double current) {
    Parameter parameter = t.parameters().get(index);
    double scale = t.scale(index);
    double range = parameter.upper() - parameter.lower();
    boolean constrained = t.model.layout.constraints.has(index);
    double centre = constrained ? t.observation(index) : parameter.value();
    DoubleStream.Builder values = DoubleStream.builder();
    values.add(-Math.copySign(Math.max(Math.abs(current), 1e-3 * scale), current));
    DoubleStream.of(-3, -1, 1, 3).forEach(scales -> values.add(centre + scales * scale));
    if (!constrained && range < 1e3 * scale) {
      DoubleStream.of(0, 0.01, 0.2, 0.5, 0.8, 1)
          .forEach(part -> values.add(parameter.lower() + part * range));
    } else if (!constrained) {
      values.add(centre - 20 * scale).add(centre + 20 * scale);
    }
    return values
        .build()
        .mapToObj(value -> Scales.clamp(parameter, value))
        .distinct()
        .sorted(Comparator.comparingDouble(value -> Math.abs(value - current)))
        .mapToDouble(Double::doubleValue)
        .toArray();
  }
}
