package hep.asimov.internal.train;

import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.matrix.Cholesky;
import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The finite size of a process's sample, as a few variations with unit Gaussian constraints.
 *
 * <p>The calibrated model has the sample's sums Σ w φ of the scores, whose covariance is V = Σ w² φ
 * φᵀ = L Lᵀ. With the φ orthonormal under the model, the factor exp(α L_k·φ) moves those sums by α
 * L_k, so the variations together reproduce V. L is triangular and the score of μ comes first: the
 * first variation holds all of that score's noise. For indicator functions of bins, these are the
 * per-bin statistical errors of a binned fit.
 */
final class SimulationNoise {
  /** A function of which the earlier ones leave less than this, in the square, adds nothing. */
  private static final double LEAST_NOVELTY = 1e-3;

  /** Later variations are kept if they could add this much, relatively, to any variance. */
  private static final double LEAST_EFFECT = 0.005;

  private static final double EVENTS_PER_BIN = 50;

  /**
   * Of the logarithm. More comes only where the model expects far less than one simulated event.
   */
  private static final double LARGEST_CHANGE = 2;

  /** The logarithm of the factor at +1 is {@code logYield + logShape}; the second averages to 0. */
  record Mode(double logYield, Expression logShape) {}

  private final double[] modelled;
  private final List<double[]> basis = new ArrayList<>();

  /** Each member of the basis in terms of the scores and, last, of 1. */
  private final List<double[]> recipes = new ArrayList<>();

  private SimulationNoise(double[] modelled) {
    this.modelled = modelled;
  }

  /**
   * @param values of the scores, by column and row of the pool
   * @param modelled each row's share of the process by the model; they sum to 1
   * @param simulated the same by the sample
   * @param expected for each row, λ_s² r_s / h: by how much data feel a change of the process there
   * @param withYield false if the yield is known exactly
   */
  static List<Mode> modes(
      Expression scores,
      double[][] values,
      double[] modelled,
      double[] simulated,
      double[] expected,
      boolean withYield) {
    SimulationNoise noise = new SimulationNoise(modelled);
    int one = values.length;
    double[] ones = new double[modelled.length];
    Arrays.fill(ones, 1);
    if (!withYield) {
      noise.add(ones, one, one);
    }
    for (int j = 0; j < values.length; j++) {
      noise.add(values[j], j, one);
      if (j == 0 && withYield) {
        noise.add(ones, one, one);
      }
    }
    if (!withYield) {
      noise.basis.remove(0);
      noise.recipes.remove(0);
    }
    return noise.basis.isEmpty()
        ? List.of()
        : noise.modes(scores, variances(values[0], modelled, simulated), expected);
  }

  /**
   * Each row's part of Σ w². A sample seldom holds the few events of highest score that make most
   * of its noise, so the model says where the events are; the sample gives their weight Σ w² / Σ w,
   * in bins of the score.
   */
  private static double[] variances(double[] score, double[] modelled, double[] simulated) {
    int[] order = Quantiles.order(row -> -score[row], score.length);
    double[] variances = new double[order.length];
    double weight = Pool.sum(simulated, simulated);
    for (int from = 0, to = 0; from < order.length; from = to) {
      double sum = 0;
      double squares = 0;
      boolean full = false;
      for (; to < order.length && !full; to++) {
        sum += simulated[order[to]];
        squares += simulated[order[to]] * simulated[order[to]];
        full = sum > Math.sqrt(EVENTS_PER_BIN * squares);
      }
      // The last, unfilled bin takes the weight of the one before.
      weight = full ? squares / sum : weight;
      for (int i = from; i < to; i++) {
        variances[order[i]] = weight * modelled[order[i]];
      }
    }
    return variances;
  }

  /** One step of Gram and Schmidt. */
  private void add(double[] function, int index, int indexOfOne) {
    double[] rest = function.clone();
    double[] recipe = new double[indexOfOne + 1];
    recipe[index] = 1;
    for (int k = 0; k < basis.size(); k++) {
      double overlap = product(modelled, rest, basis.get(k));
      addScaled(rest, -overlap, basis.get(k));
      addScaled(recipe, -overlap, recipes.get(k));
    }
    double square = product(modelled, rest, rest);
    // A score that is nearly constant still has its own noise, if only a little.
    double mean = index == indexOfOne ? 0 : Pool.sum(modelled, function);
    double whole = product(modelled, function, function);
    if (square > LEAST_NOVELTY * (whole - mean * mean) && square > 1e-12 * whole) {
      basis.add(Arrays.stream(rest).map(value -> value / Math.sqrt(square)).toArray());
      recipes.add(Arrays.stream(recipe).map(value -> value / Math.sqrt(square)).toArray());
    }
  }

  private List<Mode> modes(Expression scores, double[] squares, double[] expected) {
    int size = basis.size();

    Cholesky root = root(squares);
    List<Mode> modes = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      double[] change = new double[modelled.length];
      double[] recipe = new double[scores.width + 1];
      for (int j = k; j < size; j++) {
        addScaled(change, root.lower(j, k), basis.get(j));
        addScaled(recipe, root.lower(j, k), recipes.get(j));
      }
      double mean = Pool.sum(modelled, change);
      double effect = 0;
      for (int row = 0; row < change.length; row++) {
        effect += modelled[row] * expected[row] * change[row] * change[row];
      }
      if (k == 0 || effect > LEAST_EFFECT) {
        modes.add(
            new Mode(mean, scores.dot(recipe, recipe[scores.width] - mean).clamp(LARGEST_CHANGE)));
      }
    }
    return modes;
  }

  /** Of the covariance of the basis's sums. */
  private Cholesky root(double[] squares) {
    double[][] covariance = Parallel.triangle(basis.size());
    double trace = 0;
    for (int j = 0; j < covariance.length; j++) {
      for (int k = 0; k <= j; k++) {
        covariance[j][k] = product(squares, basis.get(j), basis.get(k));
      }
      trace += covariance[j][j];
    }
    // A function may vanish on all of the sample's own events.
    for (int j = 0; j < covariance.length; j++) {
      covariance[j][j] += 1e-12 * trace;
    }
    Cholesky root = Cholesky.semidefinite(covariance, 0);
    if (root.rank() < covariance.length) {
      throw new IllegalStateException(
          "a sum of squares is not positive: " + Arrays.deepToString(covariance));
    }
    return root;
  }

  private static double product(double[] weights, double[] one, double[] other) {
    double sum = 0;
    for (int row = 0; row < weights.length; row++) {
      sum += weights[row] * one[row] * other[row];
    }
    return sum;
  }

  private static void addScaled(double[] sum, double factor, double[] more) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * more[i];
    }
  }
}
