package hep.asimov.internal.inference;

import hep.asimov.fit.FitSummary;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Pull;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.constraint.ConstraintTerm;
import hep.asimov.internal.constraint.Constraints;
import hep.asimov.internal.fit.Indices;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.multistart.MinimumSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Describes a global fit by the parameters' names. */
final class FitSummaries {
  private FitSummaries() {}

  static FitSummary of(
      MinimumSearch search,
      Minimum best,
      Covariance covariance,
      List<String> undetermined,
      NoticeLog notes) {
    Likelihood likelihood = search.likelihood;
    double[] point = best.point();
    int[] floating = floating(search);
    double[][] correlations =
        Arrays.stream(floating)
            .mapToObj(
                i ->
                    Arrays.stream(floating)
                        .mapToDouble(j -> covariance.correlation(i, j))
                        .toArray())
            .toArray(double[][]::new);
    List<Pull> pulls = new ArrayList<>();
    double[] observations = likelihood.observations();
    Constraints constraints = likelihood.model.layout.constraints;
    for (int i : Indices.where(floating, constraints::has)) {
      ConstraintTerm term = constraints.of(i);
      pulls.add(
          new Pull(
              likelihood.parameters().get(i).name(),
              term.pull(i, point, observations),
              covariance.error(i) / term.width(i, observations[i])));
    }
    return new FitSummary(
        covariance.isDetermined(),
        best.edm(),
        byName(search, IntStream.range(0, point.length), i -> point[i] + 0.0),
        byName(search, Arrays.stream(floating), covariance::error),
        likelihood.hasWeightedData() ? weightedErrors(search, covariance, notes) : Map.of(),
        correlations,
        covariance.atLimits(),
        undetermined,
        List.copyOf(pulls));
  }

  static FitSummary unknown(MinimumSearch search, Minimum failed) {
    int[] floating = floating(search);
    return new FitSummary(
        false,
        failed.edm(),
        byName(search, IntStream.range(0, search.held().length), i -> Double.NaN),
        byName(search, Arrays.stream(floating), i -> Double.NaN),
        Map.of(),
        Arrays.stream(floating)
            .mapToObj(i -> StudyFindings.unknown(floating.length))
            .toArray(double[][]::new),
        List.of(),
        List.of(),
        List.of());
  }

  private static Map<String, Double> weightedErrors(
      MinimumSearch search, Covariance covariance, NoticeLog notes) {
    double[] errors = covariance.errorsFromSquaredWeights();
    ModelLayout layout = search.likelihood.model.layout;
    String comparison =
        Arrays.stream(layout.pois())
            .filter(i -> errors[i] > 0)
            .mapToObj(
                i ->
                    " The squared weights imply an error on "
                        + layout.names.get(i)
                        + " of "
                        + Numbers.show(errors[i], 3)
                        + " in place of "
                        + Numbers.show(covariance.error(i), 3)
                        + ".")
            .collect(Collectors.joining());
    notes.warn(
        "weighted-data",
        "The observed events have weights, which the errors, intervals, significance and limits take for counts. That is right only if a row stands for that many separate events."
            + comparison);
    return byName(search, Arrays.stream(floating(search)), i -> errors[i]);
  }

  private static int[] floating(MinimumSearch search) {
    boolean[] held = search.held();
    return IntStream.range(0, held.length).filter(i -> !held[i]).toArray();
  }

  private static Map<String, Double> byName(
      MinimumSearch search, IntStream indices, IntToDoubleFunction value) {
    Map<String, Double> values = new LinkedHashMap<>();
    indices.forEach(
        i -> values.put(search.likelihood.parameters().get(i).name(), value.applyAsDouble(i)));
    return Collections.unmodifiableMap(values);
  }
}
