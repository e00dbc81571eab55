package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.matrix.Cholesky;
import java.util.Arrays;
import java.util.List;

/**
 * Joins the Gaussian constraints of some parameters into one multivariate measurement. Each keeps
 * its own mean and sigma. Immutable.
 */
public final class Correlation {
  /** What a matrix that another program has printed may be off by. */
  private static final double ROUNDING = 1e-9;

  private final List<String> parameters;
  private final double[][] matrix;

  private Correlation(List<String> parameters, double[][] matrix) {
    this.parameters = List.copyOf(parameters);
    this.matrix = copy(matrix);
  }

  /**
   * @param matrix the correlation coefficients, in the order of the parameters
   * @throws InputException unless it is symmetric and positive definite, with 1 on its diagonal
   */
  public static Correlation of(List<String> parameters, double[][] matrix) {
    Names.requireDistinct("correlated parameter", parameters);
    Correlation correlation = new Correlation(parameters, matrix);
    int size = parameters.size();
    correlation.require(size > 1, "it needs at least two parameters");
    correlation.require(
        matrix.length == size && Arrays.stream(matrix).allMatch(row -> row.length == size),
        "the matrix needs " + size + " rows of " + size + " numbers");
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        correlation.checkEntry(i, j);
      }
    }
    correlation.require(
        Cholesky.semidefinite(matrix, ROUNDING).rank() == size,
        "the matrix is not positive definite. Parameters that are fully correlated are one parameter");
    return correlation;
  }

  public List<String> parameters() {
    return parameters;
  }

  public double[][] matrix() {
    return copy(matrix);
  }

  private void checkEntry(int i, int j) {
    double entry = matrix[i][j];
    String place = "row " + (i + 1) + ", column " + (j + 1) + " is " + Numbers.show(entry);
    require(
        i != j || Math.abs(entry - 1) <= ROUNDING,
        place + ", but the diagonal must be 1; each parameter's constraint gives its sigma");
    require(i == j || Math.abs(entry) <= 1, place + ", but a correlation lies between -1 and 1");
    require(
        Math.abs(entry - matrix[j][i]) <= ROUNDING,
        place + ", but its mirror image is " + Numbers.show(matrix[j][i]));
    matrix[j][i] = entry;
  }

  void require(boolean holds, String cause) {
    if (!holds) {
      throw new InputException("the correlation of " + Names.list(parameters) + ": " + cause);
    }
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }
}
