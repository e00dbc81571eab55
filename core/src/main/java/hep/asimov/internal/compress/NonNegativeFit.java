package hep.asimov.internal.compress;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves A x = b for x ≥ 0 by Lawson and Hanson's active-set method, on an updated QR
 * factorisation. At most as many entries of x are positive as A has rows.
 */
final class NonNegativeFit {
  private static final Kernels KERNELS = KernelChoice.BEST;

  private final List<double[]> rows;
  private final int size;
  private final int columns;
  private final double[] inverseLengths;

  /** Qᵀ, by rows. */
  private final double[][] basis;

  /** Qᵀ b. */
  private final double[] target;

  /** The chosen columns of A, and of R. */
  private final List<Integer> chosen = new ArrayList<>();

  private final List<double[]> triangle = new ArrayList<>();
  private final double[] solution;

  private NonNegativeFit(List<double[]> rows, List<Double> targets) {
    this.rows = rows;
    size = rows.size();
    columns = rows.get(0).length;
    inverseLengths = new double[columns];
    rows.forEach(row -> KERNELS.addProduct(row, row, inverseLengths, columns));
    Arrays.setAll(
        inverseLengths, j -> inverseLengths[j] > 0 ? 1 / Math.sqrt(inverseLengths[j]) : 0);
    basis = new double[size][Kernels.padded(size)];
    IntStream.range(0, size).forEach(i -> basis[i][i] = 1);
    target = targets.stream().mapToDouble(Double::doubleValue).toArray();
    solution = new double[columns];
  }

  /** Empty if no such x exists. The rows' length is padded. */
  static Optional<double[]> solve(List<double[]> rows, List<Double> targets) {
    NonNegativeFit fit = new NonNegativeFit(rows, targets);
    double solved = 1e-13 * fit.residual();
    for (int steps = 0;
        steps < 10 * fit.size + 20 && fit.residual() > solved && fit.addBestColumn();
        steps++) {
      Cancellation.check();
      fit.restorePositivity();
    }
    return fit.residual() <= solved ? Optional.of(fit.solution) : Optional.empty();
  }

  private double residual() {
    return Math.sqrt(Arrays.stream(target, chosen.size(), size).map(part -> part * part).sum());
  }

  private boolean addBestColumn() {
    int rank = chosen.size();
    double[] residual = new double[basis[0].length];
    for (int i = rank; i < size; i++) {
      KERNELS.addScaled(target[i], basis[i], residual, residual.length);
    }
    double[] scores =
        Parallel.reduce(
            size,
            columns / 8,
            (from, to) -> {
              double[] sums = new double[columns];
              for (int i = from; i < to; i++) {
                KERNELS.addScaled(residual[i], rows.get(i), sums, columns);
              }
              return sums;
            },
            Parallel::add);
    KERNELS.multiply(scores, inverseLengths, scores, columns);
    int best = 0;
    for (int j = 0; j < columns; j++) {
      best = scores[j] > scores[best] ? j : best;
    }
    if (!(scores[best] > 1e-10 * residual())) {
      return false;
    }
    double[] column = new double[residual.length];
    for (int i = 0; i < size; i++) {
      column[i] = rows.get(i)[best];
    }
    double[] rotated = new double[size];
    KERNELS.addDots(column, basis, size, rotated, column.length);
    chosen.add(best);
    triangle.add(rotated);
    for (int i = size - 1; i > rank; i--) {
      eliminate(rank, i);
    }
    return true;
  }

  /** Moves towards the least-squares solution, dropping each column that reaches 0 on the way. */
  private void restorePositivity() {
    while (true) {
      double[] free = Arrays.copyOf(target, chosen.size());
      for (int k = free.length - 1; k >= 0; k--) {
        double[] column = triangle.get(k);
        free[k] /= column[k];
        for (int i = 0; i < k; i++) {
          free[i] -= free[k] * column[i];
        }
      }
      double fraction = 1;
      int leaving = -1;
      for (int k = 0; k < free.length; k++) {
        double current = solution[chosen.get(k)];
        if (free[k] <= 0 && (leaving < 0 || current / (current - free[k]) < fraction)) {
          fraction = current == 0 ? 0 : current / (current - free[k]);
          leaving = k;
        }
      }
      for (int k = 0; k < free.length; k++) {
        solution[chosen.get(k)] =
            Math.max(0, (1 - fraction) * solution[chosen.get(k)] + fraction * free[k]);
      }
      if (leaving < 0) {
        return;
      }
      solution[chosen.remove(leaving)] = 0;
      triangle.remove(leaving);
      for (int k = leaving; k < chosen.size(); k++) {
        eliminate(k, k + 1);
      }
    }
  }

  /** A Givens rotation of a row and the one above it that clears the row's entry in a column. */
  private void eliminate(int column, int row) {
    double above = triangle.get(column)[row - 1];
    double below = triangle.get(column)[row];
    if (below == 0) {
      return;
    }
    double length = Math.sqrt(above * above + below * below);
    double cos = above / length;
    double sin = below / length;
    for (int k = column; k <= triangle.size(); k++) {
      double[] vector = k < triangle.size() ? triangle.get(k) : target;
      double first = vector[row - 1];
      vector[row - 1] = cos * first + sin * vector[row];
      vector[row] = cos * vector[row] - sin * first;
    }
    double[] upper = basis[row - 1];
    double[] lower = basis[row];
    for (int i = 0; i < size; i++) {
      double first = upper[i];
      upper[i] = cos * first + sin * lower[i];
      lower[i] = cos * lower[i] - sin * first;
    }
  }
}
