package hep.asimov.internal.fit;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Built-in fits of much the same function, each of which starts from the Hessian of an earlier one.
 */
public final class NearbyFits {

  /** A guide's Hessian is good to a percent, so a longer last step can be taken unseen. */
  private static final double GUIDED_GOAL = 1e-4;

  private final int[] even;
  private final double goal;

  /** By the mask of held parameters. */
  private final Map<BitSet, HessianFactor> factorsByMask = new HashMap<>();

  /** {@code even} are the parameters in which the function could be symmetric about 0. */
  public NearbyFits(int[] even, boolean lastStepUnchecked) {
    this.even = even;
    goal = lastStepUnchecked ? 1e-6 : 1e-9;
  }

  /** From the minimum of a cheap surrogate, with its Hessian there. */
  public Optional<Minimum> guidedBy(
      Objective guide, Objective objective, double[] start, boolean[] held) {
    NewtonFit first = new NewtonFit(guide, start, held);
    Minimum near = first.run();
    return first
        .factor()
        .filter(factor -> near.isConverged())
        .flatMap(
            factor -> new WarmFit(objective, factor, near.point(), held, GUIDED_GOAL).run(even));
  }

  public Minimum minimize(Objective objective, double[] start, boolean[] held) {
    BitSet mask = Indices.asSet(held);
    HessianFactor earlier = factorsByMask.remove(mask);
    double[] reached = start;
    if (earlier != null) {
      WarmFit warm = new WarmFit(objective, earlier, start, held, goal);
      Minimum found = warm.run(even).orElse(null);
      if (found != null) {
        factorsByMask.put(mask, earlier);
        return found;
      }
      reached = warm.point;
    }
    NewtonFit fit = new NewtonFit(objective, reached, held);
    Minimum found = fit.run();
    fit.factor().ifPresent(factor -> factorsByMask.put(mask, factor));
    return found;
  }
}
