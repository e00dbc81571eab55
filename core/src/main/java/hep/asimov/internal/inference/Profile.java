package hep.asimov.internal.inference;

import hep.asimov.data.Progress;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.Scales;
import hep.asimov.internal.multistart.Minima;
import hep.asimov.internal.multistart.MinimumSearch;
import hep.asimov.internal.surrogate.LocalFits;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The minimum over all other parameters along one parameter. Solved points seed the next ones. */
public final class Profile {

  private static final int MOST_NODES = 5;

  /** In sigmas: between two searches this close that found nothing, a third is spared. */
  private static final double MOST_GAP = 2.5;

  /** In scales. */
  private static final double CORNER = 0.02;

  /** How much a polynomial through solved points may magnify their errors. */
  private static final double MOST_GAIN = 40;

  final MinimumSearch search;
  final int index;

  private final boolean[] held;
  private final boolean nothingFloats;
  private final double[] fallback;
  private final NavigableMap<Double, Minimum> solved = new TreeMap<>();
  private final NavigableMap<Double, double[]> seeds = new TreeMap<>();
  private final NavigableSet<Double> searched = new TreeSet<>();
  private final double least;

  /** {@code best} is the global minimum. */
  public Profile(MinimumSearch search, int index, Minimum best) {
    this.search = search;
    this.index = index;
    held = search.held(index);
    nothingFloats = IntStream.range(0, held.length).allMatch(i -> held[i]);
    fallback = best.point();
    least = best.value();
    offer(best);
  }

  public Parameter parameter() {
    return search.likelihood.parameters().get(index);
  }

  /** Solves a grid outwards from the best fit, and searches it for lower minima. */
  public List<Minimum> along(double[] values) {
    return along(values, Progress.NONE, "", found -> {});
  }

  /** {@code listener} hears of each fit while the likelihood still stands at its point. */
  List<Minimum> along(
      double[] values, Progress progress, String stage, Consumer<Minimum> listener) {
    if (nothingFloats) {
      double[][] points =
          Arrays.stream(values).mapToObj(value -> placed(fallback, value)).toArray(double[][]::new);
      double[] results = search.likelihood.values(points);
      IntStream.range(0, points.length)
          .filter(p -> Double.isFinite(results[p]))
          .forEach(p -> offer(evaluated(points[p], results[p])));
    }
    List<Integer> outwards =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.abs(values[i] - fallback[index])))
            .toList();
    for (int done = 0; done < values.length; done++) {
      int i = outwards.get(done);
      listener.accept(at(values[i]));
      if (search.expectsSecondMinimum()) {
        improveAt(values[i]);
      }
      progress.update(stage, done + 1, values.length);
    }
    improveAlong(values);
    return Arrays.stream(values).mapToObj(this::at).toList();
  }

  /** Searches ascending values: where the profile has a corner, and as densely as is needed. */
  void improveAlong(double[] values) {
    for (int i = 1; i + 1 < values.length && search.dependsOnStart(held); i++) {
      if (hasCorner(at(values[i - 1]).point(), at(values[i]).point(), at(values[i + 1]).point())) {
        searchAt(values[i]);
        adopt(fitFrom(at(values[i - 1]).point(), values[i]));
        adopt(fitFrom(at(values[i + 1]).point(), values[i]));
      }
    }
    if (values.length > 0) {
      improveAt(values[0]);
      improveAt(values[values.length - 1]);
      improveBetween(values, 0, values.length - 1);
    }
    if (search.expectsSecondMinimum()) {
      Arrays.stream(values).forEach(this::searchAt);
    }
  }

  private void improveBetween(double[] values, int from, int to) {
    if (to - from > 1) {
      int middle = (from + to) / 2;
      improveAt(values[middle]);
      improveBetween(values, from, middle);
      improveBetween(values, middle, to);
    }
  }

  /** Whether a parameter leaves its line, as it does when the fits drop into another minimum. */
  private boolean hasCorner(double[] before, double[] here, double[] after) {
    double fraction = (here[index] - before[index]) / (after[index] - before[index]);
    return IntStream.range(0, held.length)
        .filter(i -> !held[i] && search.mayHaveSecondMinimum(i))
        .anyMatch(
            i ->
                Math.abs(before[i] + fraction * (after[i] - before[i]) - here[i])
                    > CORNER * search.likelihood.scale(i));
  }

  /** From the neighbouring points only. It converges to infinity where the likelihood is 0. */
  public Minimum at(double value) {
    Minimum known = solved.get(key(value));
    if (known != null) {
      return known;
    }
    Minimum found = solve(value);
    if (!Double.isFinite(found.value())
        && search.likelihood.impossibleEvent(found.point()).isPresent()) {
      // The other parameters go where they tend as the likelihood vanishes.
      Minimum near = solve(value + 1e-9 * (fallback[index] - value));
      found =
          near.isConverged()
              ? Minimum.converged(placed(near.point(), value), Double.POSITIVE_INFINITY, 0)
              : found;
    }
    offer(found);
    return found;
  }

  /** Whether no fit has found a point with a likelihood at this value. */
  boolean isUndefinedAt(double value) {
    Minimum fit = at(value);
    return !fit.isConverged() && !Double.isFinite(fit.value());
  }

  /** After a search for lower minima there. */
  public Minimum searchedAt(double value) {
    searchAt(value);
    return at(value);
  }

  /** As {@link #searchAt}, unless searches on either side make that needless. */
  boolean improveAt(double value) {
    return (search.expectsSecondMinimum() || !isFlanked(value)) && searchAt(value);
  }

  /** Searches once for each value, and follows a lower branch along the profile. */
  private boolean searchAt(double value) {
    Minimum known = at(value);
    return search.dependsOnStart(held)
        && searched.add(key(value))
        && adopt(search.multistart(known, held));
  }

  /** The best fit counts as searched. */
  private boolean isFlanked(double value) {
    double centre = key(fallback[index]);
    NavigableSet<Double> flanks = new TreeSet<>(searched);
    flanks.add(centre);
    Double below = flanks.floor(key(value));
    Double above = flanks.ceiling(key(value));
    return below != null
        && above != null
        && at(value).isConverged()
        && Math.abs(sigmas(below) - sigmas(value)) + Math.abs(sigmas(above) - sigmas(value))
            < MOST_GAP;
  }

  private double sigmas(double value) {
    return Math.sqrt(Math.max(0, at(value).value() - least));
  }

  /** Takes in a minimum found elsewhere; tells whether it was lower than the one known there. */
  boolean adopt(Minimum found) {
    double value = key(found.point()[index]);
    if (!offer(found)) {
      return false;
    }
    if (found.isConverged() && search.dependsOnStart(held)) {
      follow(found, List.copyOf(solved.tailMap(value, false).keySet()));
      follow(found, List.copyOf(solved.headMap(value, false).descendingKeySet()));
    }
    return true;
  }

  /** The values solved so far. */
  NavigableSet<Double> nodes() {
    return new TreeSet<>(solved.keySet());
  }

  private void follow(Minimum start, List<Double> values) {
    Minimum previous = start;
    for (double value : values) {
      previous = search.localValue(placed(previous.point(), value), held);
      if (!offer(previous)) {
        return;
      }
    }
  }

  private boolean offer(Minimum found) {
    double value = key(found.point()[index]);
    Minimum known = solved.get(value);
    if (known != null && !Minima.improves(found, known)) {
      return false;
    }
    solved.put(value, search.noted(found));
    seeds.compute(
        value,
        (unused, old) ->
            found.isConverged() && Double.isFinite(found.value()) ? found.point() : null);
    return true;
  }

  private Minimum solve(double value) {
    if (nothingFloats) {
      double[] point = placed(fallback, value);
      return evaluated(point, search.likelihood.value(point));
    }
    List<double[]> nearest =
        seeds.values().stream()
            .sorted(Comparator.comparingDouble(point -> Math.abs(point[index] - value)))
            .limit(search.fits.startsWarm() ? MOST_NODES : 2)
            .toList();
    List<double[]> starts = new ArrayList<>();
    boolean branched = search.dependsOnStart(held) && search.expectsSecondMinimum();
    if (branched) {
      Stream.of(seeds.lowerEntry(value), seeds.higherEntry(value))
          .filter(Objects::nonNull)
          .forEach(entry -> starts.add(entry.getValue()));
    } else if (nearest.size() >= 2) {
      starts.add(extrapolated(nearest, value));
    }
    Minimum best = evaluated(placed(fallback, value), Double.POSITIVE_INFINITY);
    for (double[] start : starts) {
      best = Minima.better(best, fitFrom(start, value));
    }
    double[] neighbour = nearest.isEmpty() ? fallback : nearest.get(0);
    if (!best.isConverged()) {
      best = Minima.better(best, walk(neighbour, value));
    }
    return best.isConverged()
        ? best
        : Minima.better(best, fitFrom(search.likelihood.origin(), value));
  }

  private Minimum fitFrom(double[] start, double value) {
    return search.localValue(placed(start, value), held);
  }

  /** Short steps let the other parameters move out of the way of a negative intensity. */
  private Minimum walk(double[] start, double value) {
    double[] point = start;
    double step = value - start[index];
    for (int tries = 0; tries < 60; tries++) {
      boolean arrives = Math.abs(step) >= Math.abs(value - point[index]);
      Minimum next = fitFrom(point, arrives ? value : point[index] + step);
      if (!Double.isFinite(next.value())) {
        step = (arrives ? value - point[index] : step) / 2;
      } else if (arrives) {
        return next;
      } else {
        point = next.point();
        step *= 1.5;
      }
    }
    return evaluated(placed(start, value), Double.POSITIVE_INFINITY);
  }

  /** Along the polynomial through as many of the nearest points as are not bunched together. */
  private double[] extrapolated(List<double[]> nearest, double value) {
    List<double[]> nodes = List.of();
    for (double[] candidate : nearest) {
      List<double[]> more = Stream.concat(nodes.stream(), Stream.of(candidate)).toList();
      nodes =
          Arrays.stream(lagrangeWeights(more, value)).map(Math::abs).sum()
                  < (more.size() > 2 ? MOST_GAIN : 7)
              ? more
              : nodes;
    }
    double[] weights = lagrangeWeights(nodes, value);
    double[] point = nearest.get(0).clone();
    for (int i = 0; i < point.length; i++) {
      double shift = 0;
      for (int k = 1; !held[i] && k < weights.length; k++) {
        shift += weights[k] * (nodes.get(k)[i] - point[i]);
      }
      point[i] =
          shift == 0
              ? point[i]
              : Scales.clamp(search.likelihood.parameters().get(i), point[i] + shift);
    }
    return point;
  }

  private double[] lagrangeWeights(List<double[]> nodes, double value) {
    return Lagrange.weights(nodes.stream().mapToDouble(node -> node[index]).toArray(), value);
  }

  private double[] placed(double[] point, double value) {
    double[] copy = point.clone();
    copy[index] = value;
    return copy;
  }

  private static Minimum evaluated(double[] point, double value) {
    return Double.isFinite(value)
        ? Minimum.converged(point, value, 0)
        : LocalFits.infeasible(point);
  }

  /** Makes −0.0 and 0.0 the same point. */
  private static double key(double value) {
    return value + 0.0;
  }
}
