package hep.asimov.internal.matrix;

import hep.asimov.internal.Cancellation;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * UᵀU of part of a Hessian, in given units. The rows with most zeros go first and zeros are
 * skipped, so a parameter of a single bin costs no more than its entries with the shared
 * parameters.
 */
public final class Cholesky {
  /** The places in the given list of parameters, in the order of elimination. */
  private final int[] order;

  private final double[][] rows;

  /** By row: the columns that are not 0, up to where all the rest are taken to be. */
  private final int[][] scattered;

  private final int[] tails;

  private Cholesky(
      double[][] hessian, int[] used, double[] units, double ridge, boolean reordered) {
    int n = used.length;
    long[] keys = new long[n];
    for (int i = 0; i < n; i++) {
      double[] row = hessian[used[i]];
      long filled = 0;
      for (int j : used) {
        filled += row[j] == 0 ? 0 : 1;
      }
      keys[i] = (reordered ? filled << Integer.SIZE : 0) | i;
    }
    Arrays.sort(keys);
    order = new int[n];
    int[] columns = new int[n];
    double[] scales = new double[n];
    for (int i = 0; i < n; i++) {
      order[i] = (int) keys[i];
      columns[i] = used[order[i]];
      scales[i] = units[order[i]];
    }
    rows = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] source = hessian[columns[i]];
      for (int j = i; j < n; j++) {
        rows[i][j] = source[columns[j]] * scales[i] * scales[j];
      }
      rows[i][i] += ridge;
    }
    scattered = new int[n][];
    tails = new int[n];
  }

  /** Of hessian[used][used] · units · units + ridge, unless that is not positive definite. */
  public static Optional<Cholesky> of(
      double[][] hessian, int[] used, double[] units, double ridge) {
    Cholesky factors = new Cholesky(hessian, used, units, ridge, true);
    for (int k = 0; k < used.length; k++) {
      if (!(factors.rows[k][k] > 0)) {
        return Optional.empty();
      }
      factors.eliminate(k);
    }
    return Optional.of(factors);
  }

  /**
   * Of a matrix of sums of squares, given by its lower triangle, in its own order. A row is left
   * out if the earlier ones leave it no more than the {@code least} part of its diagonal.
   */
  public static Cholesky semidefinite(double[][] triangle, double least) {
    int n = triangle.length;
    double[][] upper = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        upper[j][i] = triangle[i][j];
      }
    }
    double[] units = new double[n];
    Arrays.fill(units, 1);
    Cholesky factors = new Cholesky(upper, IntStream.range(0, n).toArray(), units, 0, false);
    for (int k = 0; k < n; k++) {
      Cancellation.check();
      if (factors.rows[k][k] > least * triangle[k][k]) {
        factors.eliminate(k);
      } else {
        Arrays.fill(factors.rows[k], 0);
        factors.scattered[k] = new int[0];
        factors.tails[k] = n;
      }
    }
    return factors;
  }

  /** Of L = Uᵀ in the order of elimination. A row that was left out has a column of zeros. */
  public double lower(int row, int column) {
    return rows[column][row];
  }

  public int rank() {
    return (int) IntStream.range(0, rows.length).filter(k -> rows[k][k] > 0).count();
  }

  /** L⁻¹ x. The dot product of two such vectors is xᵀ A⁻¹ x′, without the rows left out. */
  public double[] whitened(double[] x) {
    double[] work = new double[order.length];
    for (int k = 0; k < work.length; k++) {
      work[k] = x[order[k]];
    }
    for (int k = 0; k < work.length; k++) {
      work[k] = rows[k][k] > 0 ? work[k] / rows[k][k] : 0;
      subtract(work[k], k, 0, tails[k], work);
    }
    return work;
  }

  private void eliminate(int k) {
    double[] pivot = rows[k];
    int n = pivot.length;
    pivot[k] = Math.sqrt(pivot[k]);
    double inverse = 1 / pivot[k];
    int tail = n;
    int filled = 0;
    int mostGained = 0;
    for (int j = n - 1; j > k; j--) {
      pivot[j] *= inverse;
      filled += pivot[j] == 0 ? 0 : 1;
      // A plain loop over four entries takes as long as picking out one.
      if (4 * filled - (n - j) > mostGained) {
        mostGained = 4 * filled - (n - j);
        tail = j;
      }
    }
    int[] columns = new int[filled];
    int count = 0;
    for (int j = k + 1; j < tail; j++) {
      if (pivot[j] != 0) {
        columns[count++] = j;
      }
    }
    scattered[k] = Arrays.copyOf(columns, count);
    tails[k] = tail;
    for (int c = 0; c < count; c++) {
      subtract(pivot[columns[c]], k, c, tail, rows[columns[c]]);
    }
    for (int j = tail; j < n; j++) {
      subtract(pivot[j], k, count, j, rows[j]);
    }
  }

  /** Takes a multiple of row k away: of its scattered entries from one on, and of its tail. */
  private void subtract(double factor, int k, int fromScattered, int fromColumn, double[] target) {
    if (factor == 0) {
      return;
    }
    double[] pivot = rows[k];
    int[] columns = scattered[k];
    for (int c = fromScattered; c < columns.length; c++) {
      target[columns[c]] -= factor * pivot[columns[c]];
    }
    for (int j = fromColumn; j < pivot.length; j++) {
      target[j] -= factor * pivot[j];
    }
  }

  /** The vector that the matrix turns into the given one. */
  public double[] solve(double[] right) {
    int n = order.length;
    double[] work = whitened(right);
    double[] solution = new double[n];
    for (int k = n - 1; k >= 0; k--) {
      double[] row = rows[k];
      double rest = work[k];
      for (int j : scattered[k]) {
        rest -= row[j] * work[j];
      }
      for (int j = tails[k]; j < n; j++) {
        rest -= row[j] * work[j];
      }
      work[k] = rest / row[k];
      solution[order[k]] = work[k];
    }
    return solution;
  }

  public double[][] inverse() {
    double[][] inverse = new double[order.length][order.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[i][i] = 1;
      inverse[i] = solve(inverse[i]);
      for (int j = 0; j < i; j++) {
        inverse[i][j] = inverse[j][i];
      }
    }
    return inverse;
  }
}
