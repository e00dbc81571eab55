package hep.asimov.internal.inference;

import hep.asimov.data.Progress;
import hep.asimov.fit.Impact;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.Names;
import hep.asimov.internal.Scales;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.multistart.MinimumSearch;
import hep.asimov.internal.surrogate.SubsampleSurrogate;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How far the best fit moves when one auxiliary observation is shifted by a standard deviation
 * (Pinto et al., arXiv:2307.04007). Unlike shifts of the parameter itself, these add in quadrature.
 * The ranges of the parameters of interest are lifted where they would cut a move short. Each fit
 * follows the best fit's own minimum.
 */
final class Impacts {
  private final MinimumSearch search;
  private final List<Parameter> parameters;
  private final int[] pois;

  /** Also the parts of the likelihood that no parameter of interest is in, which have no impact. */
  private final boolean[] held;

  private final Minimum best;
  private final Covariance covariance;
  private Optional<SubsampleSurrogate> guide = Optional.empty();
  private boolean guesses;
  private final BoundWatch bounds;
  private final NoticeLog notes;
  private @Nullable Minimum unboundedBest;

  /** By parameter: the moves of all parameters, down and up. */
  private final Map<Integer, double[][]> moves = new LinkedHashMap<>();

  private final Set<String> mirrored = new LinkedHashSet<>();
  private final Set<String> cutShort = new LinkedHashSet<>();

  /** The move of all parameters, and whether a range has shortened it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Move(double[] shifts, boolean isCut) {}

  Impacts(
      MinimumSearch search,
      Minimum best,
      Covariance covariance,
      BoundWatch bounds,
      NoticeLog notes) {
    this.search = search;
    this.best = best;
    this.covariance = covariance;

    this.bounds = bounds;
    this.notes = notes;
    parameters = search.likelihood.parameters();
    pois = search.likelihood.model.layout.pois();
    held = search.heldApartFrom(pois);
  }

  private void refitAll(int[] constrained, Progress progress) {
    guesses = search.fits.startsWarm() && search.hasOneBasin(held);
    guide =
        guesses && constrained.length > 2 ? search.fits.guide(search.likelihood) : Optional.empty();
    for (int i : constrained) {
      Move down = move(i, -1, linearShifts(i, -1));
      Move up = move(i, 1, bentAs(down, i));
      moves.put(i, new double[][] {shifts(i, down, up), shifts(i, up, down)});
      progress.update("impacts", moves.size(), constrained.length);
    }
    String cause =
        " a parameter of interest to the end of its range, beyond which the model cannot be fitted";
    if (!mirrored.isEmpty()) {
      notes.warn(
          "impact-mirrored",
          "One side of "
              + Names.list(mirrored)
              + " drives"
              + cause
              + "; that impact mirrors the other side's.");
    }
    if (!cutShort.isEmpty()) {
      notes.warn(
          "impact-truncated",
          "Both sides of "
              + Names.list(cutShort)
              + " leave"
              + cause.replace(" to the", " at the")
              + "; those impacts are too small.");
    }
  }

  /** Largest first. The first call makes the fits. */
  List<Impact> on(int poi, int[] constrained, Progress progress) {
    if (moves.isEmpty()) {
      refitAll(constrained, progress);
    }
    return moves.entrySet().stream()
        .filter(entry -> entry.getKey() != poi)
        .map(
            entry ->
                new Impact(
                    parameters.get(entry.getKey()).name(),
                    parameters.get(entry.getKey()).group(),
                    entry.getValue()[1][poi],
                    entry.getValue()[0][poi]))
        .sorted(Comparator.comparingDouble(Impact::size).reversed())
        .toList();
  }

  private double[] shifts(int index, Move own, Move other) {
    if (!own.isCut) {
      return own.shifts;
    }
    (other.isCut ? cutShort : mirrored).add(parameters.get(index).name());
    double[] shifts = own.shifts.clone();
    for (int poi : pois) {
      if (!other.isCut && Math.abs(other.shifts[poi]) > Math.abs(shifts[poi])) {
        shifts[poi] = -other.shifts[poi];
      }
    }
    return shifts;
  }

  /**
   * What the covariance foretells, as a start; nothing where a fit is cheap, or lies at a limit.
   */
  private double[] linearShifts(int index, int side) {
    double[] point = best.point();
    double[] shifts = new double[point.length];
    if (!guesses || !covariance.atLimits().isEmpty()) {
      return shifts;
    }
    double[] before = search.likelihood.penaltyGradient(point);
    double[] after = search.likelihood.shifted(index, side).penaltyGradient(point);
    for (int k : search.likelihood.model.layout.constraints.of(index).parameters()) {
      for (int i = 0; i < shifts.length; i++) {
        shifts[i] +=
            Double.isNaN(covariance.entry(k, i))
                ? 0
                : covariance.entry(k, i) * (before[k] - after[k]) / 2;
      }
    }
    return shifts;
  }

  /** The move up departs from its straight line as the move down did. */
  private double[] bentAs(Move down, int index) {
    double[] shifts = linearShifts(index, 1);
    double[] straight = linearShifts(index, -1);
    Arrays.setAll(
        shifts,
        i ->
            shifts[i] == 0 || Double.isNaN(down.shifts[i])
                ? 0
                : shifts[i] + down.shifts[i] - straight[i]);
    return shifts;
  }

  private Move move(int index, int side, double[] guess) {
    if (held[index]) {
      return new Move(new double[held.length], false);
    }
    Likelihood shifted = search.likelihood.shifted(index, side);
    boolean leaves =
        Arrays.stream(pois)
            .anyMatch(
                poi ->
                    BoundWatch.isAtLimit(search.likelihood, poi, best.point()[poi] + guess[poi]));
    Minimum fit = leaves ? null : refit(shifted, best, index, guess);
    if (fit != null && !isBounded(fit)) {
      return between(best, requireConverged(fit, index), shifted, false);
    }
    Minimum centre = unboundedBest();
    Likelihood unbounded = shifted.withoutRanges(pois);
    Minimum free = centre.isConverged() ? refit(unbounded, centre, index, guess) : centre;
    if (free.isConverged() && !unbounded.nearestBoundary(free.point()).touches()) {
      return between(centre, free, unbounded, false);
    }
    return between(
        best,
        requireConverged(fit == null ? refit(shifted, best, index, guess) : fit, index),
        shifted,
        true);
  }

  private Minimum unboundedBest() {
    if (unboundedBest == null) {
      unboundedBest =
          isBounded(best)
              ? search.continued(search.likelihood.withoutRanges(pois), best.point(), held)
              : best;
    }
    return unboundedBest;
  }

  private boolean isBounded(Minimum fit) {
    double[] point = fit.point();
    return Arrays.stream(pois)
        .anyMatch(poi -> BoundWatch.isAtLimit(search.likelihood, poi, point[poi]));
  }

  /** A Poisson constraint has no likelihood at α = 0 once its observation has moved up from 0. */
  private Minimum refit(Likelihood shifted, Minimum from, int index, double[] guess) {
    double[] guessed = Parallel.add(from.point(), guess);
    boolean inRange =
        IntStream.range(0, guessed.length)
            .allMatch(i -> guessed[i] == Scales.clamp(shifted.parameters().get(i), guessed[i]));
    double[] start =
        inRange && guesses && guide.isEmpty() && Double.isFinite(shifted.value(guessed))
            ? guessed
            : from.point();
    if (!Double.isFinite(
        shifted.model.layout.constraints.of(index).penalty(start, shifted.observations()))) {
      start[index] = Scales.clamp(parameters.get(index), shifted.observation(index));
    }
    return guide
        .flatMap(surrogate -> search.fits.guidedBy(surrogate, shifted, start, held))
        .orElseGet(() -> search.continued(shifted, start, held));
  }

  private Minimum requireConverged(Minimum fit, int index) {
    fit.failure()
        .ifPresent(
            cause ->
                notes.fail(
                    "impact-failed",
                    "The fit for the impact of "
                        + parameters.get(index).name()
                        + " failed: "
                        + cause
                        + "."));
    return fit;
  }

  private Move between(Minimum from, Minimum to, Likelihood fitted, boolean isCut) {
    bounds.look("the impacts", fitted, to, search.held(pois));
    double[] start = from.point();
    double[] shifts = to.point();
    Arrays.setAll(shifts, i -> to.isConverged() ? shifts[i] - start[i] : Double.NaN);
    return new Move(shifts, isCut && to.isConverged());
  }
}
