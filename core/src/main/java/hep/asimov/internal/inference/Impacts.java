package hep.asimov.internal.inference;

import hep.asimov.data.Progress;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.Constraints;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * How far the best fit moves when one auxiliary observation is shifted by a standard deviation
 * (Pinto et al., arXiv:2307.04007). Unlike shifts of the parameter itself, these add in quadrature.
 */
final class Impacts {
  private final List<Parameter> parameters;
  private final double[] best;

  /** By parameter: the refitted points, down and up. */
  private final Map<Integer, double[][]> refits = new LinkedHashMap<>();

  Impacts(Search search, Minimum minimum, int[] constrained, Progress progress, Notes notes) {
    parameters = search.likelihood.parameters();
    best = minimum.point();
    for (int i : constrained) {
      refits.put(i, new double[][] {refit(search, i, -1, notes), refit(search, i, 1, notes)});
      progress.update("impacts", refits.size(), constrained.length);
    }
  }

  /** Largest first. */
  List<Section.Impact> on(int poi) {
    return refits.entrySet().stream()
        .filter(entry -> entry.getKey() != poi)
        .map(
            entry ->
                new Section.Impact(
                    parameters.get(entry.getKey()).name(),
                    parameters.get(entry.getKey()).group().orElse(null),
                    entry.getValue()[1][poi] - best[poi],
                    entry.getValue()[0][poi] - best[poi]))
        .sorted(Comparator.comparingDouble(Section.Impact::size).reversed())
        .toList();
  }

  private double[] refit(Search search, int index, int side, Notes notes) {
    Likelihood nominal = search.likelihood;
    Likelihood shifted =
        nominal.withObservation(
            index,
            Constraints.shifted(
                parameters.get(index).constraint().orElseThrow(),
                nominal.observation(index),
                side));
    Minimum fit = search.minimizer.minimize(shifted, best, search.held());
    if (fit.isConverged()) {
      return fit.point();
    }
    notes.fail(
        "The fit for the impact of "
            + parameters.get(index).name()
            + " failed: "
            + fit.failure().orElseThrow()
            + ".");
    return DoubleStream.generate(() -> Double.NaN).limit(best.length).toArray();
  }
}
