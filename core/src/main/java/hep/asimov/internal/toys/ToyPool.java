package hep.asimov.internal.toys;

import hep.asimov.internal.layout.Events;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The rows that a channel's toys are drawn from.
 *
 * @param expectation gives each row's mean count at a generating point
 */
record ToyPool(Events rows, UnaryOperator<double[]> expectation) {
  /** Gives a row that is not expected at θ_A, such as signal at μ_A = 0, a place in a cell. */
  private static final double LEAST_COUNT = 1e-30;

  double[] expected(double[] point) {
    return expectation.apply(point);
  }

  /** The rows, each counted as often as it is expected. */
  Events weighted(double[] point) {
    return new Events(rows.columns, expected(point));
  }

  /** The mean counts, none of them 0. */
  double[] positiveCounts(double[] point) {
    return Arrays.stream(expected(point)).map(count -> count + LEAST_COUNT).toArray();
  }

  /**
   * One row for each cell, with the mean of r_s / h_A. That keeps the mean count of every cell, and
   * the mean of the score at θ_A, as they were.
   */
  ToyPool merged(
      FixedShapeChannel mixture, double[] origin, double[] counts, CellTree.Cells cells) {
    double[][] columns = mixture.columns(rows);
    double[] coefficients = mixture.coefficients(origin);
    int[] cellOf = cells.ofRow();
    double[][] means = new double[columns.length][cells.count()];
    for (int row = 0; row < cellOf.length; row++) {
      double share = counts[row] / FixedShapeChannel.dot(coefficients, columns, row);
      for (int s = 0; s < columns.length; s++) {
        means[s][cellOf[row]] += share * columns[s][row];
      }
    }
    double[] totals = fold(counts, cells);
    for (double[] mean : means) {
      for (int cell = 0; cell < totals.length; cell++) {
        mean[cell] /= totals[cell];
      }
    }
    // Rounding at a cut can leave a cell empty.
    int[] filled = IntStream.range(0, totals.length).filter(i -> totals[i] > 0).toArray();
    return new ToyPool(
        mixture.events(means, totals).select(filled),
        point -> {
          double[] folded = Arrays.equals(point, origin) ? totals : fold(expected(point), cells);
          return Arrays.stream(filled).mapToDouble(cell -> folded[cell]).toArray();
        });
  }

  private static double[] fold(double[] counts, CellTree.Cells cells) {
    double[] totals = new double[cells.count()];
    int[] cellOf = cells.ofRow();
    for (int row = 0; row < counts.length; row++) {
      totals[cellOf[row]] += counts[row];
    }
    return totals;
  }
}
