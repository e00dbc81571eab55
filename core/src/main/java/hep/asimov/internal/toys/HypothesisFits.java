package hep.asimov.internal.toys;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.inference.GlobalFit;
import hep.asimov.internal.inference.Profile;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.multistart.MinimumSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The global fit of one data set and its conditional fits, searched as widely as those of data. */
record HypothesisFits(int poi, Minimum best, List<Minimum> conditional) {
  private static final int MOST_REFITS = 4;
  private static final double CLEARLY_LOWER = 1e-6;

  static HypothesisFits of(MinimumSearch search, int poi, double[] tested) {
    Likelihood likelihood = search.likelihood;
    Minimum best =
        likelihood.isAsimov()
            ? Minimum.converged(likelihood.origin(), 0, 0)
            : GlobalFit.ofData(search);
    Profile profile = new Profile(search, poi, best);
    Arrays.stream(tested).forEach(profile::searchedAt);
    List<Minimum> conditional = Arrays.stream(tested).mapToObj(profile::at).toList();
    Minimum lowest =
        conditional.stream().min(Comparator.comparingDouble(Minimum::value)).orElse(best);
    for (int refits = 0;
        refits < MOST_REFITS && lowest.value() < best.value() - CLEARLY_LOWER - 3 * best.edm();
        refits++) {
      best = GlobalFit.from(search, lowest.point());
    }
    return new HypothesisFits(poi, best, conditional);
  }

  /** The same points with a truer likelihood's values, unless any differs by more than allowed. */
  Optional<HypothesisFits> confirmedBy(Likelihood truer, double allowed) {
    List<Minimum> confirmed = new ArrayList<>();
    for (Minimum fit : Stream.concat(Stream.of(best), conditional.stream()).toList()) {
      double value = truer.value(fit.point());
      if (!(fit.isConverged()
          && (value == fit.value() || Math.abs(value - fit.value()) <= allowed))) {
        return Optional.empty();
      }
      confirmed.add(Minimum.converged(fit.point(), value, fit.edm()));
    }
    return Optional.of(
        new HypothesisFits(poi, confirmed.get(0), confirmed.subList(1, confirmed.size())));
  }

  Optional<String> failure() {
    return Stream.concat(Stream.of(best), conditional.stream())
        .flatMap(fit -> fit.failure().stream())
        .findFirst();
  }

  double bestValue() {
    return best.isConverged() ? best.point()[poi] + 0.0 : Double.NaN;
  }

  /** t at a tested value, or NaN. */
  double rise(int test) {
    Minimum fit = conditional.get(test);
    return best.isConverged() && fit.isConverged()
        ? Math.max(0, fit.value() - best.value())
        : Double.NaN;
  }

  /** The best value and then each t, as a row of a {@link ToyBatch}. */
  double[] row() {
    double[] row = new double[1 + conditional.size()];
    Arrays.setAll(row, i -> i == 0 ? bestValue() : rise(i - 1));
    return row;
  }
}
