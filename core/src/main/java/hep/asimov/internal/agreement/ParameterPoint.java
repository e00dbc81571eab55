package hep.asimov.internal.agreement;

import hep.asimov.data.InputException;
import hep.asimov.fit.FitSummary;
import hep.asimov.internal.constraint.ConstraintTerm;
import hep.asimov.internal.fit.Indices;
import hep.asimov.internal.fit.ScaledHessian;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

  /** In the correlations; −1 for a parameter that was held. */
  private final int[] places;

  private ParameterPoint(double[] values, double[][] correlations) {
    this.values = values;
    this.correlations = correlations;
    free = new boolean[values.length];
    errors = new double[values.length];
    places = new int[values.length];
    Arrays.fill(places, -1);
  }

  /** The generating point, with the constraints' widths and correlations. */
  static ParameterPoint beforeFit(ModelLayout layout) {
    int[] constrained = layout.constrainedNuisances();
    int size = layout.model.correlations().isEmpty() ? 0 : constrained.length;
    ParameterPoint point = new ParameterPoint(layout.generatingPoint(), Parallel.triangle(size));
    for (int place = 0; place < constrained.length; place++) {
      int i = constrained[place];
      ConstraintTerm term = layout.constraints.of(i);
      point.free[i] = true;
      point.errors[i] = term.width(i, point.values[i]);
      point.places[i] = place;
      for (int j : term.parameters()) {
        if (j < i && point.free[j]) {
          point.correlations[place][point.places[j]] = term.correlation(i, j);
        }
      }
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

  /**
   * This fit with errors for the parameters at the ends of their ranges too, which are no less
   * uncertain for lying there. Empty if none does, or if no Hessian gives them one.
   */
  Optional<ParameterPoint> released(Likelihood data) {
    int[] floating = Indices.where(values.length, i -> places[i] >= 0);
    int[] used = Indices.where(floating, i -> !free[i] || errors[i] > 0);
    if (Arrays.stream(floating).allMatch(i -> free[i])) {
      return Optional.empty();
    }
    // Without events the data have no curvature, but their expectation has.
    return ScaledHessian.plainInverse(data.hessian(values), used)
        .or(() -> expectedInverse(data, used))
        .map(
            inverse -> {
              ParameterPoint point = new ParameterPoint(values, Parallel.triangle(used.length));
              for (int k = 0; k < used.length; k++) {
                point.free[used[k]] = true;
                point.errors[used[k]] = Math.sqrt(2 * inverse[k][k]);
                point.places[used[k]] = k;
                for (int l = 0; l < k; l++) {
                  point.correlations[k][l] =
                      inverse[k][l] / Math.sqrt(inverse[k][k] * inverse[l][l]);
                }
              }
              return point;
            });
  }

  private Optional<double[][]> expectedInverse(Likelihood data, int[] used) {
    try {
      return ScaledHessian.plainInverse(data.asimovAt(values).hessian(values), used);
    } catch (InputException noAsimovSample) {
      return Optional.empty();
    }
  }

  /** Whether every parameter that was free to move has an error. */
  boolean hasAllErrors() {
    return IntStream.range(0, free.length).allMatch(i -> !free[i] || errors[i] > 0);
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
