package hep.asimov.internal.agreement;

import hep.asimov.fit.FitSummary;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Values of the parameters with their covariance, before or after a fit. */
final class ParameterPoint {
  final double[] values;

  /** Whether each was free to move: not held, and not stopped by the end of its range. */
  final boolean[] free;

  /** 0 where there is none. */
  private final double[] errors;

  /** Empty if the parameters are independent. */
  private final double[][] correlations;

  private final int[] places;

  private ParameterPoint(double[] values, double[][] correlations) {
    this.values = values;
    this.correlations = correlations;
    free = new boolean[values.length];
    errors = new double[values.length];
    places = new int[values.length];
  }

  /** The generating point, with the constraints' widths. */
  static ParameterPoint beforeFit(ModelLayout layout) {
    ParameterPoint point = new ParameterPoint(layout.generatingPoint(), new double[0][]);
    for (int i : layout.constrainedNuisances()) {
      Parameter parameter = layout.parameters.get(i);
      point.free[i] = true;
      point.errors[i] = parameter.constraint().orElseThrow().width(parameter.value());
    }
    return point;
  }

  static ParameterPoint afterFit(ModelLayout layout, FitSummary fit) {
    double[] best = fit.best().values().stream().mapToDouble(Double::doubleValue).toArray();
    ParameterPoint point = new ParameterPoint(best, fit.correlations());
    Set<String> atLimits = Set.copyOf(fit.atLimits());
    List<String> names = layout.names;
    for (int i = 0, place = 0; i < best.length; i++) {
      Double error = fit.errors().get(names.get(i));
      if (error != null) {
        point.free[i] = !atLimits.contains(names.get(i));
        point.errors[i] = point.free[i] && Double.isFinite(error) ? error : 0;
        point.places[i] = place++;
      }
    }
    return point;
  }

  /** Of a number with the given slopes in the given parameters. */
  double variance(int[] parameters, double[] slopes) {
    int[] felt =
        IntStream.range(0, parameters.length)
            .filter(k -> slopes[k] != 0 && errors[parameters[k]] > 0)
            .toArray();
    double[] shifts = new double[felt.length];
    Arrays.setAll(shifts, k -> slopes[felt[k]] * errors[parameters[felt[k]]]);
    Arrays.setAll(felt, k -> places[parameters[felt[k]]]);
    double sum = 0;
    for (int k = 0; k < felt.length; k++) {
      double across = 0;
      for (int l = 0; correlations.length > 0 && l < k; l++) {
        across += correlations[felt[k]][felt[l]] * shifts[l];
      }
      sum += shifts[k] * (shifts[k] + 2 * across);
    }
    return Math.max(0, sum);
  }
}
