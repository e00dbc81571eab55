package hep.asimov.internal.fit;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import java.util.Optional;

/** The surroundings of a known minimum. A fit that enters them need not go on to find it again. */
public final class Basin {
  private final Objective objective;
  private final Minimum bottom;
  private final boolean[] held;
  private Optional<Bowl> bowl = Optional.empty();
  private boolean measured;

  public Basin(Objective objective, Minimum bottom, boolean[] held) {
    this.objective = objective;
    this.bottom = bottom;
    this.held = held;
  }

  public Minimum bottom() {
    return bottom;
  }

  /** The minimum that a start leads to, which may be {@link #bottom} itself. */
  public Minimum descendFrom(double[] start) {
    if (!measured && bottom.isConverged()) {
      bowl = new NewtonFit(objective, bottom.point(), held).bowlAtStart();
    }
    measured = true;
    NewtonFit fit = new NewtonFit(objective, start, held);
    return bowl.map(
            own ->
                fit.runUntil(
                    (point, value) ->
                        value > bottom.value()
                                && own.leadsTo(bottom.point(), point, objective.gradient(point))
                            ? bottom
                            : null))
        .orElseGet(fit::run);
  }
}
