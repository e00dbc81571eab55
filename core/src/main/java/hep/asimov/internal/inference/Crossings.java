package hep.asimov.internal.inference;

import hep.asimov.fit.Stretch;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.Shortcuts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Finds the stretches of a parameter's range where a score, roughly in sigmas, is not above 0. */
final class Crossings {
  private static final double FAR_OUTSIDE = 1e3;
  private static final int MOST_DOUBLINGS = 60;
  private static final int MOST_ROUNDS = 10;

  private final DoubleUnaryOperator score;
  private final DoublePredicate improvesAt;
  private final double from;
  private final double to;
  private final double resolution;
  private final boolean guesses;

  /** Where the latest answer would change if a fit had missed a lower minimum. */
  private final List<Double> doubtful = new ArrayList<>();

  /**
   * @param score NaN where a fit fails, and infinite where the likelihood has ended; both count as
   *     outside
   * @param improvesAt searches harder at a crossing, and tells whether that changed the score
   */
  Crossings(
      DoubleUnaryOperator score,
      DoublePredicate improvesAt,
      double from,
      double to,
      double resolution,
      Shortcuts shortcuts) {
    this.resolution = resolution;
    guesses = shortcuts.take(Shortcut.ROOT_GUESS);
    this.score = score;
    this.improvesAt = improvesAt;
    this.from = from;
    this.to = to;
  }

  /**
   * Looks between the nodes and, in doubling steps, beyond them. An end is NaN where the score
   * jumps there because fits fail, and infinite where an open range never leaves the stretch.
   */
  List<Stretch> find(Collection<Double> known, double step) {
    NavigableSet<Double> nodes = new TreeSet<>(known).subSet(from, true, to, true);
    for (int round = 0; ; round++) {
      doubtful.clear();
      List<Stretch> stretches = between(nodes, step);
      if (round == MOST_ROUNDS || doubtful.stream().noneMatch(improvesAt::test)) {
        return stretches;
      }
    }
  }

  /**
   * The zero between two values whose scores differ in sign. At a jump it is the last value inside
   * if the likelihood ends there, and otherwise NaN.
   */
  static double root(DoubleUnaryOperator score, double left, double right, double resolution) {
    double[] lastInside = {Double.NaN};
    boolean[] ended = {false};
    DoubleUnaryOperator tamed =
        value -> {
          double result = score.applyAsDouble(value);
          if (result <= 0) {
            lastInside[0] = value;
          } else {
            ended[0] = Double.isInfinite(result);
          }
          return Math.abs(result) < resolution
              ? 0
              : result < FAR_OUTSIDE ? Math.max(-FAR_OUTSIDE, result) : FAR_OUTSIDE;
        };
    double atLeft = tamed.applyAsDouble(left);
    double atRight = tamed.applyAsDouble(right);
    if (atLeft * atRight >= 0) {
      return atLeft == 0 ? left : atRight == 0 ? right : Double.NaN;
    }
    double guess = Math.min(right, left + (right - left) * atLeft / (atLeft - atRight));
    double root =
        new BrentSolver(1e-15, 1e-13 * (right - left), 0).findRoot(tamed, left, guess, right);
    return Math.abs(tamed.applyAsDouble(root)) < 1e-2
        ? root
        : ended[0] ? lastInside[0] : Double.NaN;
  }

  private List<Stretch> between(NavigableSet<Double> nodes, double step) {
    double reach = step;
    for (int i = 0;
        i < MOST_DOUBLINGS && nodes.last() < to && isInside(nodes.last());
        i++, reach *= 2) {
      nodes.add(Math.min(to, nodes.last() + reach));
    }
    reach = step;
    for (int i = 0;
        i < MOST_DOUBLINGS && nodes.first() > from && isInside(nodes.first());
        i++, reach *= 2) {
      nodes.add(Math.max(from, nodes.first() - reach));
    }
    List<Stretch> stretches = new ArrayList<>();
    double low = from;
    double previous = nodes.first();
    for (double node : nodes) {
      if (isInside(node) && !isInside(previous)) {
        low = rootFrom(node, previous, step, nodes);
      } else if (!isInside(node) && isInside(previous)) {
        stretches.add(new Stretch(low, rootFrom(previous, node, step, nodes)));
      }
      previous = node;
    }
    if (isInside(previous)) {
      stretches.add(new Stretch(low, to));
    }
    DoubleStream.of(from, to)
        .filter(end -> nodes.contains(end) && isInside(end))
        .forEach(doubtful::add);
    return stretches;
  }

  /**
   * A bracket that a huge range has left far wider than the step is first closed in by doubling.
   */
  private double rootFrom(double inside, double outside, double step, Set<Double> nodes) {
    double near = inside;
    double far = outside;
    for (double reach = step; 64 * reach < Math.abs(far - near); reach *= 2) {
      double next = near + Math.copySign(reach, far - near);
      if (isInside(next)) {
        near = next;
      } else {
        far = next;
      }
    }
    RootGuesser guesser = new RootGuesser(score, nodes, Math.min(near, far), Math.max(near, far));
    double root =
        (guesses ? guesser.find(resolution) : OptionalDouble.empty())
            .orElseGet(() -> root(score, guesser.left, guesser.right, resolution));
    // The score also jumps where the fits on either side have found different minima.
    doubtful.addAll(
        Double.isNaN(root) ? List.of(guesser.left, guesser.right, near, far) : List.of(root));
    return root;
  }

  private boolean isInside(double value) {
    return score.applyAsDouble(value) <= 0;
  }
}
