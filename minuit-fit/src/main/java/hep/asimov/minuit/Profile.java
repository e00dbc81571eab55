package hep.asimov.minuit;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The objective in one or two parameters, minimised by MIGRAD over the others. Coordinates u are 0
 * at the best fit and about 1 where the profile has risen by the wanted amount, which is its unit.
 */
final class Profile {
  private static final double NEW_MINIMUM = 1e-5;
  private static final double NEARLY_AT_BOUND = 0.99;

  private final Objective objective;
  private final Minimum best;
  private final int[] parameters;
  private final double[] scales;
  private final double rise;
  private final MigradFit fit;
  private final List<Fitted> fitted = new ArrayList<>();
  private boolean metEdge;
  private boolean foundLower;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Fitted(double[] u, Minimum minimum) {}

  private Profile(
      Objective objective,
      Minimum best,
      boolean[] held,
      int[] parameters,
      double[] scales,
      double rise) {
    this.objective = objective;
    this.best = best;
    this.parameters = parameters;
    this.scales = scales;
    this.rise = rise;
    boolean[] alsoHeld = held.clone();
    Arrays.stream(parameters).forEach(i -> alsoHeld[i] = true);
    fit = new MigradFit(objective, alsoHeld);
    fitted.add(new Fitted(new double[parameters.length], best));
  }

  /** Empty where MINOS does not apply: with a parameter on an edge, or in a flat valley. */
  static Optional<Profile> of(
      Objective objective, Minimum best, boolean[] held, int[] parameters, double rise) {
    if (!best.isConverged()) {
      return Optional.empty();
    }
    double[] point = best.point();
    Box box = new Box(objective, point);
    int[] inside =
        IntStream.range(0, held.length)
            .filter(i -> !held[i] && !box.isOnEdge(i, point[i]))
            .toArray();
    Frame frame =
        new Frame(objective, point, inside, objective.gradient(point), objective.hessian(point));
    double[] scales =
        Arrays.stream(parameters).mapToDouble(i -> frame.error(i) * Math.sqrt(rise)).toArray();
    return frame.isPositiveDefinite() && Arrays.stream(scales).allMatch(scale -> scale > 0)
        ? Optional.of(new Profile(objective, best, held, parameters, scales, rise))
        : Optional.empty();
  }

  int dimension() {
    return parameters.length;
  }

  String names() {
    return Arrays.stream(parameters)
        .mapToObj(i -> "'" + objective.parameters().get(i).name() + "'")
        .collect(Collectors.joining(" and "));
  }

  /** Whether any point asked for lay outside the ranges or had no likelihood. */
  boolean metEdge() {
    return metEdge;
  }

  boolean foundLower() {
    return foundLower;
  }

  /** The parameters' values at u. */
  double[] values(double[] u) {
    double[] centre = best.point();
    return IntStream.range(0, dimension())
        .mapToDouble(a -> centre[parameters[a]] + u[a] * scales[a])
        .toArray();
  }

  /** The point itself if it is within the ranges, and else one on the way there, just within. */
  double[] pulledIntoRanges(double[] u) {
    double fraction = 1;
    for (int a = 0; a < dimension(); a++) {
      Parameter parameter = objective.parameters().get(parameters[a]);
      double bound = u[a] < 0 ? parameter.lower() : parameter.upper();
      double reach = Math.abs((bound - best.point()[parameters[a]]) / (u[a] * scales[a]));
      fraction = Math.min(fraction, NEARLY_AT_BOUND * reach);
    }
    metEdge |= fraction < 1;
    return Frame.scaled(u, fraction);
  }

  /** NaN outside the ranges, where the fit fails, and once the best fit has been beaten. */
  double height(double[] u) {
    Fitted nearest =
        fitted.stream().min(Comparator.comparingDouble(f -> distance(f.u(), u))).orElseThrow();
    Minimum minimum = nearest.minimum();
    if (distance(nearest.u(), u) != 0) {
      double[] start = minimum.point();
      double[] values = values(u);
      for (int a = 0; a < dimension(); a++) {
        Parameter parameter = objective.parameters().get(parameters[a]);
        if (!(parameter.lower() <= values[a] && values[a] <= parameter.upper())) {
          metEdge = true;
          return Double.NaN;
        }
        start[parameters[a]] = values[a];
      }
      minimum = fit.from(start);
      metEdge |= !Double.isFinite(minimum.value());
      foundLower |= minimum.value() < best.value() - NEW_MINIMUM;
      if (!minimum.isConverged() || foundLower) {
        return Double.NaN;
      }
      fitted.add(new Fitted(u.clone(), minimum));
    }
    return (minimum.value() - best.value()) / rise;
  }

  private static double distance(double[] u, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(a -> Math.abs(u[a] - v[a])).sum();
  }
}
