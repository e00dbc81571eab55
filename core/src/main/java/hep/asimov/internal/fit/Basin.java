package hep.asimov.internal.fit;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import java.util.Arrays;
import java.util.Optional;

/** The surroundings of a known minimum. A fit that enters them need not go on to find it again. */
public final class Basin {

  private final Objective objective;
  private final Minimum bottom;
  private final boolean[] held;
  private final int[] restarted;

  /** By parameter: the furthest starts from which fits have come back. */
  private final double[] lowest;

  private final double[] highest;

  private Optional<HessianFactor> factor = Optional.empty();
  private boolean measured;
  private boolean multimodal;

  /** {@code restarted} are the parameters that could lead to another minimum. */
  public Basin(Objective objective, Minimum bottom, boolean[] held, int[] restarted) {

    this.objective = objective;
    this.bottom = bottom;
    this.held = held;
    this.restarted = restarted;
    lowest = bottom.point();
    highest = bottom.point();
  }

  public Minimum bottom() {
    return bottom;
  }

  /**
   * The minimum that a start leads to, which may be {@link #bottom} itself. Try near starts first.
   */
  public Minimum descendFrom(double[] start) {
    if (!measured && bottom.isConverged()) {
      factor = new NewtonFit(objective, bottom.point(), held).factorAtStart();
    }
    measured = true;
    boolean[] entered = {false};
    Minimum found =
        new NewtonFit(objective, start, held)
            .runUntil(
                (point, value) -> {
                  entered[0] =
                      factor.isPresent()
                          && value > bottom.value()
                          && (isCharted(start, point)
                              || factor.get().leadsTo(bottom, point, value, objective, restarted));
                  return entered[0] ? bottom : null;
                });
    // Once there is a second minimum, no stretch can be taken to lead here.
    multimodal |= !entered[0] && Math.abs(found.value() - bottom.value()) > 1e-6;
    for (int i : restarted) {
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
    for (int i : restarted) {
      boolean charted =
          start[i] == centre[i]
              ? Math.abs(point[i] - centre[i]) < HessianFactor.CLOSE * objective.scale(i)
              : point[i] != start[i] && lowest[i] < point[i] && point[i] < highest[i];
      if (!charted) {
        return false;
      }
    }
    return !multimodal && !Arrays.equals(start, point);
  }
}
