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
  /** From this much work on, a fit saves its last gradient, and its value is good to about 1e-7. */
  public static final long COSTLY_WORK = 5_000_000;

  /** A guide's Hessian is good to a percent, so a longer last step can be taken unseen. */
  private static final double GUIDED_GOAL = 1e-4;

  private final int[] even;
  private final double goal;

  /** By the mask of held parameters. */
  private final Map<BitSet, Bowl> bowls = new HashMap<>();

  /** {@code even} are the parameters in which the function could be symmetric about 0. */
  public NearbyFits(int[] even, long work) {
    this.even = even;
    goal = work < COSTLY_WORK ? 1e-9 : 1e-6;
  }

  /** From the minimum of a cheap likeness, with its Hessian there. */
  public Optional<Minimum> guidedBy(
      Objective guide, Objective objective, double[] start, boolean[] held) {
    NewtonFit first = new NewtonFit(guide, start, held);
    Minimum near = first.run();
    return first
        .bowl()
        .filter(bowl -> near.isConverged())
        .flatMap(bowl -> new WarmFit(objective, bowl, near.point(), held, GUIDED_GOAL).run(even));
  }

  public Minimum minimize(Objective objective, double[] start, boolean[] held) {
    BitSet mask = new BitSet();
    for (int i = 0; i < held.length; i++) {
      mask.set(i, held[i]);
    }
    Bowl earlier = bowls.remove(mask);
    double[] reached = start;
    if (earlier != null) {
      WarmFit warm = new WarmFit(objective, earlier, start, held, goal);
      Minimum found = warm.run(even).orElse(null);
      if (found != null) {
        bowls.put(mask, earlier);
        return found;
      }
      reached = warm.point;
    }
    NewtonFit fit = new NewtonFit(objective, reached, held);
    Minimum found = fit.run();
    fit.bowl().ifPresent(bowl -> bowls.put(mask, bowl));
    return found;
  }
}
