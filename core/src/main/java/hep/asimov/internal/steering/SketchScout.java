package hep.asimov.internal.steering;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.internal.fit.Basin;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fits from far starts on a few events, which tell where a real fit is worth its time. */
public final class SketchScout {
  /** A second minimum earns a real fit unless it lies this much, and twice as, high. */
  private static final double HOPELESS = 25;

  private final Objective sketch;

  public SketchScout(Likelihood sketch) {
    this.sketch = new CoarseSlopes(sketch);
  }

  /** The other minima that the starts lead to, each once. */
  public List<double[]> rivals(
      Minimum known, List<double[]> starts, boolean[] mask, int[] suspects) {
    Basin basin = Basin.roughlyNear(sketch, known.point(), mask, suspects);
    List<double[]> seen = new ArrayList<>(List.of(basin.bottom().point()));
    for (double[] start : starts) {
      Minimum found = basin.descendFrom(start);
      if (found.value() < HOPELESS + 2 * Math.abs(basin.bottom().value())
          && seen.stream().noneMatch(other -> coincide(sketch, other, found.point()))) {
        seen.add(found.point());
      }
    }
    // Its own minimum is a rival too, if the few events have led it away from the known one.
    return seen.subList(within(sketch, seen.get(0), known.point(), 0.5) ? 1 : 0, seen.size());
  }

  public static boolean coincide(Objective objective, double[] one, double[] other) {
    return within(objective, one, other, 1e-2);
  }

  private static boolean within(Objective objective, double[] one, double[] other, double scales) {
    return IntStream.range(0, one.length)
        .allMatch(i -> Math.abs(one[i] - other[i]) < scales * objective.scale(i));
  }
}
