package hep.asimov.minuit;

import hep.asimov.data.Notice;
import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.internal.fit.ErrorAnalysis;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** FreeHEP Minuit behind core's interfaces. It has no state. */
final class MinuitEngine implements Minimizer, ErrorAnalysis {
  @Override
  public String name() {
    return "minuit";
  }

  @Override
  public Minimum minimize(Objective objective, double[] start, boolean[] held) {
    return new MigradFit(objective, held).from(start);
  }

  @Override
  public Optional<double[][]> covariance(
      Objective objective, Minimum best, boolean[] held, Consumer<Notice> notices) {
    return Hesse.covariance(objective, best, held, notices);
  }

  @Override
  public OptionalDouble crossing(
      Objective objective,
      Minimum best,
      boolean[] held,
      int parameter,
      int side,
      double rise,
      Consumer<Notice> notices) {
    return Profile.of(objective, best, held, new int[] {parameter}, rise)
        .map(profile -> Minos.crossing(profile, side, notices))
        .orElse(OptionalDouble.empty());
  }

  @Override
  public Optional<List<double[]>> contour(
      Objective objective,
      Minimum best,
      boolean[] held,
      int x,
      int y,
      double rise,
      int points,
      Consumer<Notice> notices) {
    return Profile.of(objective, best, held, new int[] {x, y}, rise)
        .flatMap(profile -> Minos.contour(profile, points, notices));
  }
}
