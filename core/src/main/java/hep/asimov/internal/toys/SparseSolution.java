package hep.asimov.internal.toys;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import java.util.Arrays;
import java.util.Optional;

/** A few columns whose weighted sum is close to a target, by orthogonal least squares. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SparseSolution(int[] chosen, double[] factors) {
  private static final Kernels KERNELS = Kernels.BEST;

  /** What is left of a column below this part of its squared length is rounding. */
  private static final double NOISE = 1e-24;

  /**
   * Empty if {@code most} columns leave a residual longer than the goal. It uses up the arrays,
   * whose length is padded.
   */
  static Optional<SparseSolution> of(double[][] columns, double[] target, double goal, int most) {
    int n = target.length;
    double[] floors =
        Arrays.stream(columns)
            .mapToDouble(column -> NOISE * KERNELS.dot(column, column, n))
            .toArray();
    double[][] overlaps = new double[most][columns.length];
    double[] factors = new double[most];
    int[] chosen = new int[most];
    int size = 0;
    for (; !(KERNELS.dot(target, target, n) <= goal * goal); size++) {
      Cancellation.check();
      int pivot = size == most ? -1 : mostUseful(columns, floors, target);
      if (pivot < 0) {
        return Optional.empty();
      }
      double[] unit = new double[n];
      KERNELS.scale(
          1 / Math.sqrt(KERNELS.dot(columns[pivot], columns[pivot], n)), columns[pivot], unit, n);
      double[] row = overlaps[size];
      Parallel.forEach(columns.length, 2L * n, j -> row[j] = remove(unit, columns[j]));
      factors[size] = remove(unit, target);
      chosen[size] = pivot;
      floors[pivot] = Double.POSITIVE_INFINITY;
    }
    for (int k = size - 1; k >= 0; k--) {
      for (int later = k + 1; later < size; later++) {
        factors[k] -= overlaps[k][chosen[later]] * factors[later];
      }
      factors[k] /= overlaps[k][chosen[k]];
    }
    return Optional.of(
        new SparseSolution(Arrays.copyOf(chosen, size), Arrays.copyOf(factors, size)));
  }

  /** The column that shortens the residual most, or −1. */
  private static int mostUseful(double[][] columns, double[] floors, double[] residual) {
    int best = -1;
    double most = 0;
    for (int j = 0; j < columns.length; j++) {
      double squared = KERNELS.dot(columns[j], columns[j], residual.length);
      double overlap = KERNELS.dot(columns[j], residual, residual.length);
      if (squared > floors[j] && overlap * overlap > most * squared) {
        most = overlap * overlap / squared;
        best = j;
      }
    }
    return best;
  }

  /** Takes the part along a unit vector out of a vector, and returns its size. */
  private static double remove(double[] unit, double[] vector) {
    double overlap = KERNELS.dot(unit, vector, unit.length);
    KERNELS.addScaled(-overlap, unit, vector, unit.length);
    return overlap;
  }
}
