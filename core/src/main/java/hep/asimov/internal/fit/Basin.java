package hep.asimov.internal.fit;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import java.util.Arrays;
import java.util.Optional;

/** The surroundings of a known minimum. A fit that enters them need not go on to find it again. */
public final class Basin {
  /** In scales: a suspect this close to the bottom has not left it. */
  private static final double CLOSE = 0.1;

  private final Objective objective;
  private final Minimum bottom;
  private final boolean[] held;
  private final int[] suspects;
  private final boolean rough;

  /** By parameter: the furthest starts from which fits have come back. */
  private final double[] lowest;

  private final double[] highest;

  private Optional<Bowl> bowl = Optional.empty();
  private boolean measured;
  private boolean rivalled;

  /** {@code suspects} are the parameters that could lead to another minimum. */
  public Basin(Objective objective, Minimum bottom, boolean[] held, int[] suspects) {
    this(objective, bottom, held, suspects, false);
  }

  private Basin(
      Objective objective, Minimum bottom, boolean[] held, int[] suspects, boolean rough) {
    this.rough = rough;
    this.objective = objective;
    this.bottom = bottom;
    this.held = held;
    this.suspects = suspects;
    lowest = bottom.point();
    highest = bottom.point();
  }

  /** That of the minimum nearest to a start, for a likeness on which precision is wasted. */
  public static Basin roughlyNear(
      Objective objective, double[] start, boolean[] held, int[] suspects) {
    return new Basin(
        objective, new NewtonFit(objective, start, held).roughly(true).run(), held, suspects, true);
  }

  public Minimum bottom() {
    return bottom;
  }

  /**
   * The minimum that a start leads to, which may be {@link #bottom} itself. Try near starts first.
   */
  public Minimum descendFrom(double[] start) {
    if (!measured && bottom.isConverged()) {
      bowl = new NewtonFit(objective, bottom.point(), held).bowlAtStart();
    }
    measured = true;
    boolean[] entered = {false};
    Minimum found =
        new NewtonFit(objective, start, held)
            .roughly(rough)
            .runUntil(
                (point, value) -> {
                  entered[0] =
                      bowl.isPresent()
                          && value > bottom.value()
                          && (isCharted(start, point)
                              || bowl.get().leadsTo(bottom, point, value, objective));
                  return entered[0] ? bottom : null;
                });
    // Once there is a second minimum, no stretch can be taken to lead here.
    rivalled |= !entered[0] && Math.abs(found.value() - bottom.value()) > (rough ? 1e-4 : 1e-6);
    for (int i : suspects) {
      if (entered[0]) {
        lowest[i] = Math.min(lowest[i], start[i]);
        highest[i] = Math.max(highest[i], start[i]);
      }
    }
    return found;
  }

  /** Whether the fit has come to where an earlier one along the same parameter set out from. */
  private boolean isCharted(double[] start, double[] point) {
    double[] centre = bottom.point();
    for (int i : suspects) {
      boolean charted =
          start[i] == centre[i]
              ? Math.abs(point[i] - centre[i]) < CLOSE * objective.scale(i)
              : point[i] != start[i] && lowest[i] < point[i] && point[i] < highest[i];
      if (!charted) {
        return false;
      }
    }
    return !rivalled && !Arrays.equals(start, point);
  }
}
