package hep.asimov.internal.inference;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Scales;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fit of all floating parameters. */
public final class GlobalFit {
  private GlobalFit() {}

  public static Minimum of(Search search, Notes notes) {
    return search.likelihood.isAsimov()
        ? ofAsimov(search, notes)
        : from(search, search.likelihood.origin());
  }

  public static Minimum from(Search search, double[] start) {
    return search.widen(search.local(start, search.held()), search.held());
  }

  /** Starts away from θ_A, so that closure is found. Among equally low points θ_A is preferred. */
  private static Minimum ofAsimov(Search search, Notes notes) {
    Likelihood likelihood = search.likelihood;
    double[] origin = likelihood.origin();
    Minimum found = from(search, displaced(likelihood, search.held()));
    Minimum best =
        found.isConverged()
                && found.value() < 1e-4
                && differing(likelihood, found.point()).isEmpty()
            ? found
            : search.local(origin, search.held());
    Stream.concat(Stream.of(found), search.globalCandidates().stream())
        .filter(
            other ->
                other.isConverged()
                    && other.value() < Search.LOWER
                    && likelihood.value(halfway(origin, other.point())) > 1e-4)
        .findFirst()
        .ifPresent(
            twin ->
                notes.warn(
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
        double shift = held[i] ? 0 : distance * Scales.of(parameter);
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
        .filter(i -> Math.abs(point[i] - origin[i]) > 1e-3 * Scales.of(parameters.get(i)))
        .mapToObj(i -> parameters.get(i).name() + " = " + Numbers.show(point[i], 4))
        .toList();
  }

  private static double[] halfway(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> (one[i] + other[i]) / 2).toArray();
  }
}
