package hep.asimov.fit;

import hep.asimov.internal.Names;
import java.util.List;
import java.util.Map;

/**
 * A fit of all floating parameters.
 *
 * @param valid whether it converged and determines every floating parameter
 * @param edm the estimated distance of its value from the true minimum
 * @param best of all parameters, fixed ones included
 * @param errors of the floating parameters, from the Hessian, in the order of the correlations
 * @param weightedErrors those that the squared weights imply; empty unless the data are weighted
 * @param undetermined the parameters of interest that the data do not determine
 */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record FitSummary(
    boolean valid,
    double edm,
    Map<String, Double> best,
    Map<String, Double> errors,
    Map<String, Double> weightedErrors,
    double[][] correlations,
    List<String> atLimits,
    List<String> undetermined,
    List<Pull> pulls) {

  public FitSummary {
    correlations = Copies.of(correlations);
  }

  @Override
  public double[][] correlations() {
    return Copies.of(correlations);
  }

  /** Of two floating parameters. */
  public double correlation(String one, String other) {
    List<String> names = List.copyOf(errors.keySet());
    return correlations[Names.parameterIndex("among the floating ones, ", one, names)][
        Names.parameterIndex("among the floating ones, ", other, names)];
  }
}
