package hep.asimov.internal.compress;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orthonormal combinations of the equations, the weightiest first, by pivoted Gram-Schmidt. The
 * functions vary smoothly along the paths, so a few combinations carry nearly all of them.
 */
final class LeadingEquations {
  /** What is left of a row below this part of its length is rounding. */
  private static final double NOISE = 1e-11;

  private static final Kernels KERNELS = KernelChoice.BEST;

  final List<double[]> rows = new ArrayList<>();
  final List<Double> targets = new ArrayList<>();

  private final double[][] rest;
  private final double[] restTargets;
  private final double[] lengths;
  private final double[] floors;
  private final int columns;

  /** Uses up the equations' arrays. */
  LeadingEquations(List<double[]> equations, List<Double> sums) {
    rest = equations.toArray(double[][]::new);
    restTargets = sums.stream().mapToDouble(Double::doubleValue).toArray();
    columns = rest[0].length;
    lengths =
        Arrays.stream(rest).mapToDouble(row -> Math.sqrt(KERNELS.dot(row, row, columns))).toArray();
    floors = Arrays.stream(lengths).map(length -> NOISE * length).toArray();
  }

  /** Takes one more, unless nothing but rounding is left. */
  boolean advance() {
    Cancellation.check();
    int pivot = longest();
    if (pivot < 0) {
      return false;
    }
    double[] row = rest[pivot];
    double target = restTargets[pivot] / lengths[pivot];
    KERNELS.scale(1 / lengths[pivot], row, row, columns);
    lengths[pivot] = 0;
    rows.add(row);
    targets.add(target);
    Parallel.forEach(
        rest.length,
        3L * columns,
        i -> {
          if (lengths[i] > floors[i]) {
            double overlap = KERNELS.dot(rest[i], row, columns);
            KERNELS.addScaled(-overlap, row, rest[i], columns);
            restTargets[i] -= overlap * target;
            lengths[i] = Math.sqrt(KERNELS.dot(rest[i], rest[i], columns));
          }
        });
    return true;
  }

  /** About the largest residual that events which satisfy the leading equations would leave. */
  double expectedResidual() {
    int pivot = longest();
    return pivot < 0 ? 0 : lengths[pivot] * Math.sqrt(columns / (rows.size() + 1.0));
  }

  /** The largest residual among the other equations, for factors that satisfy the leading ones. */
  double residual(double[] factors) {
    return IntStream.range(0, rest.length)
        .filter(i -> lengths[i] > floors[i])
        .mapToDouble(i -> Math.abs(KERNELS.dot(rest[i], factors, columns) - restTargets[i]))
        .max()
        .orElse(0);
  }

  private int longest() {
    return IntStream.range(0, rest.length)
        .filter(i -> lengths[i] > floors[i])
        .reduce((i, j) -> lengths[j] > lengths[i] ? j : i)
        .orElse(-1);
  }
}
