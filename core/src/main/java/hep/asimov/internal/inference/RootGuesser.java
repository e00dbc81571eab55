package hep.asimov.internal.inference;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/** Guesses a zero of a smooth score from the points around it, since each new one costs a fit. */
final class RootGuesser {
  private static final int MOST_GUESSES = 4;
  private static final int POINTS_A_SIDE = 3;

  private final DoubleUnaryOperator score;
  private final NavigableSet<Double> known;

  /** The bracket, which every guess narrows. */
  double left;

  double right;

  /** The scores of the {@code known} points, and of the bracket's ends, must be at hand. */
  RootGuesser(DoubleUnaryOperator score, Collection<Double> known, double left, double right) {
    this.score = score;
    this.known = new TreeSet<>(known);
    this.known.addAll(List.of(left, right));
    this.left = left;
    this.right = right;
  }

  /** Empty if a few guesses do not bring the score within the resolution of 0. */
  OptionalDouble find(double resolution) {
    for (int guesses = 0; guesses < MOST_GUESSES; guesses++) {
      double atLeft = score.applyAsDouble(left);
      double atRight = score.applyAsDouble(right);
      if (!Double.isFinite(atLeft + atRight)
          || Math.min(Math.abs(atLeft), Math.abs(atRight)) < resolution) {
        break;
      }
      Map<Double, Double> placesByScore = new LinkedHashMap<>();
      addMonotonic(known.headSet(left, true).descendingSet(), atLeft - atRight, placesByScore);
      addMonotonic(known.tailSet(right, true), atRight - atLeft, placesByScore);
      double guess = placeOfZero(placesByScore);
      double found = left < guess && guess < right ? score.applyAsDouble(guess) : Double.NaN;
      if (Math.abs(found) < resolution) {
        return OptionalDouble.of(guess);
      }
      if (!Double.isFinite(found)) {
        break;
      }
      known.add(guess);
      if (found * atLeft > 0) {
        left = guess;
      } else {
        right = guess;
      }
    }
    return OptionalDouble.empty();
  }

  /** The first few of the places, for as long as their scores go on in one direction. */
  private void addMonotonic(Set<Double> outwards, double direction, Map<Double, Double> into) {
    double previous = 0;
    for (double place : outwards.stream().limit(POINTS_A_SIDE).toList()) {
      double found = score.applyAsDouble(place);
      if (!Double.isFinite(found) || (found - previous) * direction <= 0) {
        return;
      }
      into.put(found, place);
      previous = found;
    }
  }

  /** Lagrange's polynomial for the place as a function of the score. */
  private double placeOfZero(Map<Double, Double> placesByScore) {
    double[] weights =
        Lagrange.weights(placesByScore.keySet().stream().mapToDouble(one -> one).toArray(), 0);
    List<Double> places = List.copyOf(placesByScore.values());
    double shift = 0;
    for (int k = 0; k < weights.length; k++) {
      shift += weights[k] * (places.get(k) - left);
    }
    return left + shift;
  }
}
