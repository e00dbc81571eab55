package hep.asimov.internal.inference;

import hep.asimov.fit.ConfidenceInterval;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Stretch;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Scales;
import hep.asimov.internal.fit.ErrorAnalysis;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Profile-likelihood intervals of one parameter. */
final class Intervals {
  private static final int EXPLORED = 24;

  private final Profile profile;
  private final Minimum best;
  private final double width;

  /** {@code width} is a guess at the parameter's error. */
  Intervals(Profile profile, Minimum best, double width) {
    this.profile = profile;
    this.best = best;
    this.width = width;
    profile.adopt(best);
    for (Minimum other : List.copyOf(profile.search.otherMinima())) {
      profile.at(other.point()[profile.index]);
      if (other.value() >= best.value()) {
        profile.adopt(other);
      }
    }
    if (profile.search.mayHaveSecondMinimum(profile.index)) {
      explore(profile, centre(), width);
      refineTurns();
    }
  }

  /**
   * Lays nodes over the whole range, closer near its lower end, where sqrt(mu) turns fastest, and
   * at the steps of a peak.
   */
  static void explore(Profile profile, double centre, double width) {
    Parameter parameter = profile.parameter();
    double reach = Math.max(width, profile.search.likelihood.scale(profile.index));
    // A huge range says that there is none.
    double low = centre - parameter.lower() < 1e3 * reach ? parameter.lower() : centre - 20 * reach;
    double high =
        parameter.upper() - centre < 1e3 * reach ? parameter.upper() : centre + 20 * reach;
    DoubleStream whole =
        IntStream.rangeClosed(0, EXPLORED)
            .mapToDouble(i -> low + (high - low) * Math.pow(i / (double) EXPLORED, 2));
    DoubleStream near = IntStream.rangeClosed(-6, 6).mapToDouble(i -> centre + i * width / 2);
    profile.along(
        Stream.of(
                whole,
                near,
                Arrays.stream(profile.search.likelihood.model.peakSteps(profile.index)))
            .flatMapToDouble(some -> some)
            .map(value -> Scales.clamp(parameter, value))
            .sorted()
            .distinct()
            .toArray());
  }

  /** t_μ, which is NaN where the fit fails and never negative. */
  double rise(double value) {
    Minimum minimum = profile.at(value);
    return minimum.isConverged() ? Math.max(0, minimum.value() - best.value()) : Double.NaN;
  }

  ConfidenceInterval at(double level, NoticeLog notes) {
    double sigmas = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
    Parameter parameter = profile.parameter();
    DoubleUnaryOperator score =
        value ->
            profile.isUndefinedAt(value)
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(rise(value)) - sigmas;
    double[] guesses = {guess(-1, sigmas, notes), guess(1, sigmas, notes)};
    Arrays.stream(guesses)
        .filter(
            guess ->
                profile.search.fits.minimizer instanceof ErrorAnalysis
                    || profile.nodes().subSet(guess - width / 2, guess + width / 2).isEmpty())
        .forEach(profile::at);
    // An engine's own crossing stands wherever the profile bears it out.
    DoubleUnaryOperator accepting =
        value ->
            profile.search.fits.minimizer instanceof ErrorAnalysis
                    && (value == guesses[0] || value == guesses[1])
                    && Math.abs(score.applyAsDouble(value)) < 1e-3
                ? 0
                : score.applyAsDouble(value);
    List<Stretch> pieces =
        new Crossings(
                accepting,
                profile::improveAt,
                parameter.lower(),
                parameter.upper(),
                profile.search.fits.resolution(),
                profile.search.likelihood.model.layout.shortcuts)
            .find(profile.nodes(), width / 2);
    Stretch around =
        pieces.stream()
            .filter(piece -> !(piece.low() > centre()) && !(piece.high() < centre()))
            .findFirst()
            .orElse(new Stretch(Double.NaN, Double.NaN));
    String what = "The " + Numbers.show(100 * level, 3) + "% interval of " + parameter.name();
    if (pieces.size() > 1) {
      notes.warn(
          "interval-disjoint",
          what
              + " has "
              + pieces.size()
              + " separate pieces, because the scan has more than one minimum.");
    }
    if (Double.isNaN(around.low()) || Double.isNaN(around.high())) {
      notes.warn(
          "interval-fit-failed",
          what + " has no end on one side: it reaches values where the fits fail.");
    } else if (Double.isInfinite(around.low()) || Double.isInfinite(around.high())) {
      notes.warn("interval-open", what + " never closes.");
    } else if (around.high() == parameter.upper()
        || (around.low() == parameter.lower() && parameter.lower() != 0)) {
      notes.warn("interval-at-bound", what + " is cut by the parameter's range.");
    } else if (DoubleStream.of(around.low(), around.high())
        .anyMatch(end -> end != parameter.lower() && score.applyAsDouble(end) < -0.01)) {
      notes.warn(
          "interval-at-zero-intensity",
          what + " is cut where an intensity reaches 0, or the model is no longer defined.");
    }
    return new ConfidenceInterval(level, around, pieces);
  }

  private double guess(int side, double sigmas, NoticeLog notes) {
    OptionalDouble own =
        profile.search.fits.minimizer instanceof ErrorAnalysis engine
            ? engine.crossing(
                profile.search.likelihood,
                best,
                profile.search.held(),
                profile.index,
                side,
                sigmas * sigmas,
                notes::add)
            : OptionalDouble.empty();
    return Scales.clamp(profile.parameter(), own.orElse(centre() + side * sigmas * width));
  }

  private double centre() {
    return best.point()[profile.index];
  }

  /** Closes in on each dip and bump, which might cross a level between two nodes. */
  private void refineTurns() {
    for (int round = 0; round < 6; round++) {
      double[] nodes = profile.nodes().stream().mapToDouble(Double::doubleValue).toArray();
      for (int i = 1; i + 1 < nodes.length; i++) {
        double here = rise(nodes[i]);
        double left = rise(nodes[i - 1]) - here;
        double right = rise(nodes[i + 1]) - here;
        boolean turns =
            left * right > 0
                && Math.abs(left + right) > 1e-3
                && here > 1e-3
                && (left > 0 || here < 30);
        if (turns) {
          profile.at((nodes[i - 1] + nodes[i]) / 2);
          profile.at((nodes[i] + nodes[i + 1]) / 2);
        }
      }
    }
  }
}
