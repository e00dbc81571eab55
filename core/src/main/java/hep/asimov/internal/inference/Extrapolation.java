package hep.asimov.internal.inference;

import hep.asimov.fit.ParameterFindings;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.layout.ModelLayout;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Warns where a result takes a parameter far beyond its templates at −1 and +1. */
final class Extrapolation {
  private static final double FAR = 1.5;

  /** A constrained parameter's own 95% interval ends at 2. */
  private static final double FAR_IF_CONSTRAINED = 3;

  private Extrapolation() {}

  static void check(
      ModelLayout layout, double[] best, List<ParameterFindings> profiles, NoticeLog notes) {
    double[] furthest = best.clone();
    for (ParameterFindings profile : profiles) {
      int i = layout.indexOf(profile.parameter());
      furthest[i] =
          reported(profile)
              .filter(Double::isFinite)
              .reduce(best[i], (one, other) -> Math.abs(other) > Math.abs(one) ? other : one);
    }
    for (int i = 0; i < best.length; i++) {
      int index = i;
      if (!layout.parameters.get(i).isFixed()
          && Math.abs(furthest[i]) > (layout.constraints.has(i) ? FAR_IF_CONSTRAINED : FAR)) {
        layout
            .effects()
            .filter(effect -> effect.parameter() == index && effect.isInterpolated())
            .findFirst()
            .ifPresent(
                effect ->
                    notes.warn(
                        "extrapolated",
                        "The results reach "
                            + layout.names.get(index)
                            + " = "
                            + Numbers.show(furthest[index], 3)
                            + ", but its effect on "
                            + effect.target()
                            + " is known from templates at -1 and +1 and extrapolated beyond them. Give templates that cover that range."));
      }
    }
  }

  private static DoubleStream reported(ParameterFindings profile) {
    return DoubleStream.concat(
        Stream.concat(
                Stream.of(profile.interval()),
                profile.intervals().stream().flatMap(interval -> interval.pieces().stream()))
            .flatMapToDouble(piece -> DoubleStream.of(piece.low(), piece.high())),
        profile.limit().stream()
            .flatMapToDouble(limit -> DoubleStream.of(limit.value(), limit.bands()[2])));
  }
}
