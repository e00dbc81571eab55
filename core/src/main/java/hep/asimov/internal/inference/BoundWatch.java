package hep.asimov.internal.inference;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.likelihood.IntensityBoundary;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Looks at the fits behind each reported number for what the global fit would be warned of: a
 * parameter that its range has stopped, or an intensity that has run down to 0.
 */
public final class BoundWatch {
  private final Likelihood likelihood;

  /** Where the global fit has them; one that is at a limit there has been reported. */
  private final double[] best;

  private final Map<String, Set<String>> usesByObstacle = new LinkedHashMap<>();

  public BoundWatch(Likelihood likelihood, double[] best) {
    this.likelihood = likelihood;
    this.best = best;
  }

  static boolean isAtLimit(Likelihood likelihood, int index, double value) {
    Parameter parameter = likelihood.parameters().get(index);
    return Math.min(value - parameter.lower(), parameter.upper() - value)
        < 1e-9 * likelihood.scale(index);
  }

  /** {@code use} completes "the fits behind ...". */
  void look(String use, Profile profile, DoubleStream values) {
    values
        .filter(Double::isFinite)
        .forEach(
            value ->
                look(
                    use,
                    profile.search.likelihood,
                    profile.at(value),
                    profile.search.held(profile.index)));
  }

  public void look(String use, Likelihood fitted, Minimum fit, boolean[] held) {
    if (!fit.isConverged()) {
      return;
    }
    double[] point = fit.point();
    boolean floats = false;
    for (int i = 0; i < point.length; i++) {
      floats |= !held[i];
      if (!held[i]
          && !followsEmptyCount(fitted, i)
          && isAtLimit(fitted, i, point[i])
          && Math.abs(point[i] - best[i]) > 1e-6 * likelihood.scale(i)) {
        note(
            "The parameter "
                + fitted.parameters().get(i).name()
                + " stops at the end of its range, "
                + Numbers.show(point[i], 4)
                + ",",
            use);
      }
    }
    IntensityBoundary.Contact contact = floats ? fitted.nearestBoundary(point) : null;
    if (contact != null && contact.touches()) {
      note("The intensity runs down to 0 (" + contact.place() + ")", use);
    }
  }

  /** An auxiliary count of 0 leads its parameter to 0, whatever the range. */
  private static boolean followsEmptyCount(Likelihood fitted, int index) {
    return fitted
        .parameters()
        .get(index)
        .constraint()
        .filter(constraint -> fitted.observation(index) == constraint.lowerBound())
        .isPresent();
  }

  public void report(NoticeLog notes) {
    usesByObstacle.forEach(
        (obstacle, uses) ->
            notes.warn(
                "bound-in-profile",
                obstacle
                    + " in the fits behind "
                    + String.join(" and ", uses)
                    + ". That bound shapes those results and may overstate the sensitivity; widen it if it is not physical, or check them with toys."));
  }

  private void note(String obstacle, String use) {
    usesByObstacle.computeIfAbsent(obstacle, unused -> new LinkedHashSet<>()).add(use);
  }
}
