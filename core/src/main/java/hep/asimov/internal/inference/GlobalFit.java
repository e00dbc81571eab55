package hep.asimov.internal.inference;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Scales;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.multistart.Minima;
import hep.asimov.internal.multistart.MinimumSearch;
import hep.asimov.model.Parameter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fit of all floating parameters. */
public final class GlobalFit {
  private static final double CLEARLY_LOWER = 1e-4;

  private GlobalFit() {}

  public static Minimum of(MinimumSearch search, NoticeLog notes) {
    if (!search.likelihood.isAsimov()) {
      return ofData(search);
    }
    return search.likelihood.model.isSigned()
        ? ofSignedAsimov(search, notes)
        : ofAsimov(search, notes);
  }

  /** From θ_A, or from beside it if that point cannot explain every event. */
  public static Minimum ofData(MinimumSearch search) {
    double[] origin = search.likelihood.origin();
    return from(
        search,
        Double.isFinite(search.likelihood.value(origin))
            ? origin
            : displaced(search.likelihood, search.held()));
  }

  /** With negative weights θ_A is stationary, and only a search can tell whether it is lowest. */
  private static Minimum ofSignedAsimov(MinimumSearch search, NoticeLog notes) {
    Likelihood likelihood = search.likelihood;
    Minimum near = search.local(likelihood.origin(), search.held());
    if (near.value() < -CLEARLY_LOWER) {
      return Minimum.failed(
          near.point(),
          near.value(),
          near.edm(),
          "the negative weights of the reference leave t without a minimum at the generating point; use more events");
    }
    MinimumSearch wide = search.restartingAll();
    Minimum lowest = wide.multistart(near, search.held());
    boolean[] held = search.held();
    for (int i = 0; i < held.length; i++) {
      for (int side = -1; !held[i] && side <= 1; side += 2) {
        Minimum edge = lastDefined(likelihood, i, side);
        lowest = edge.value() < lowest.value() ? edge : lowest;
      }
    }
    search.otherMinima().addAll(wide.otherMinima());
    notes.warn(
        "negative-weights",
        "The reference has negative weights, so the generating point is stationary but not provably the lowest. "
            + (lowest.value() < -CLEARLY_LOWER
                ? "Indeed t falls to "
                    + Numbers.show(lowest.value(), 3)
                    + " at "
                    + Names.list(differing(likelihood, lowest.point()))
                    + ". The results are those of the minimum at the generating point; use more events, or narrower ranges."
                : "A search over all parameters found no lower point. Compression gives positive weights, which restore the proof."));
    return near;
  }

  public static Minimum from(MinimumSearch search, double[] start) {
    return search.multistart(search.local(start, search.held()), search.held());
  }

  /** t falls without end towards a point where an event of negative weight loses its intensity. */
  private static Minimum lastDefined(Likelihood likelihood, int index, int side) {
    double[] point = likelihood.origin();
    double inside = point[index];
    double outside =
        Scales.clamp(
            likelihood.parameters().get(index), inside + side * 1e3 * likelihood.scale(index));
    point[index] = outside;
    if (!Double.isFinite(likelihood.value(point))) {
      for (int halvings = 0; halvings < 50; halvings++) {
        point[index] = (inside + outside) / 2;
        if (Double.isFinite(likelihood.value(point))) {
          inside = point[index];
        } else {
          outside = point[index];
        }
      }
      point[index] = inside;
    }
    return Minimum.converged(point, likelihood.value(point), 0);
  }

  /** Starts away from θ_A, so that closure is found. Among equally low points θ_A is preferred. */
  private static Minimum ofAsimov(MinimumSearch search, NoticeLog notes) {
    Likelihood likelihood = search.likelihood;
    double[] origin = likelihood.origin();
    Minimum found = from(search, displaced(likelihood, search.held()));
    Minimum best =
        found.isConverged()
                && found.value() < 1e-4
                && differing(likelihood, found.point()).isEmpty()
            ? found
            : search.local(origin, search.held());
    Stream.concat(Stream.of(found), search.otherMinima().stream())
        .filter(
            other ->
                other.isConverged()
                    && other.value() < Minima.LOWER
                    && likelihood.value(halfway(origin, other.point())) > 1e-4)
        .findFirst()
        .ifPresent(
            twin ->
                notes.warn(
                    "second-minimum",
                    "A second minimum, at "
                        + Names.list(differing(likelihood, twin.point()))
                        + ", is as deep as the generating point."));
    return best;
  }

  private static double[] displaced(Likelihood likelihood, boolean[] held) {
    for (double distance = 0.3; distance > 1e-9; distance /= 3) {
      double[] start = likelihood.origin();
      for (int i = 0; i < start.length; i++) {
        Parameter parameter = likelihood.parameters().get(i);
        double shift = held[i] ? 0 : distance * likelihood.scale(i);
        start[i] =
            Scales.clamp(
                parameter, start[i] + (start[i] + shift < parameter.upper() ? shift : -shift));
      }
      if (Double.isFinite(likelihood.value(start))) {
        return start;
      }
    }
    return likelihood.origin();
  }

  private static List<String> differing(Likelihood likelihood, double[] point) {
    double[] origin = likelihood.origin();
    List<Parameter> parameters = likelihood.parameters();
    return IntStream.range(0, point.length)
        .filter(i -> Math.abs(point[i] - origin[i]) > 1e-3 * likelihood.scale(i))
        .mapToObj(i -> parameters.get(i).name() + " = " + Numbers.show(point[i], 4))
        .toList();
  }

  private static double[] halfway(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> (one[i] + other[i]) / 2).toArray();
  }
}
