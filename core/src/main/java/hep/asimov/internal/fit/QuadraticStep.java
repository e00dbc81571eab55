package hep.asimov.internal.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * The step that minimises a quadratic model within a box. Where the model curves down it is made
 * convex by turning its eigenvalues round, and a saddle is left along its steepest downward curve.
 */
final class QuadraticStep {
  /** Keeps rounding from steering along a flat direction. */
  private static final double RIDGE = 1e-11;

  private static final double CURVES_DOWN = -1e-6;

  final double[] step;

  /** The fall of the value that the model predicts. */
  final double gain;

  private boolean concave;

  /** The step of each free parameter lies between {@code lower} ≤ 0 and {@code upper} ≥ 0. */
  QuadraticStep(
      double[] gradient,
      double[][] hessian,
      int[] free,
      double[] scales,
      double[] lower,
      double[] upper) {
    int n = free.length;
    double[] units = new double[n];
    Arrays.setAll(
        units,
        i ->
            1
                / Math.sqrt(
                    Math.max(
                        Math.abs(hessian[free[i]][free[i]]),
                        1e-14 / (scales[free[i]] * scales[free[i]]))));
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    double[] slopes = new double[n];
    double[] low = new double[n];
    double[] high = new double[n];
    for (int i = 0; i < n; i++) {
      slopes[i] = gradient[free[i]] * units[i];
      low[i] = lower[free[i]] / units[i];
      high[i] = upper[free[i]] / units[i];
      for (int j = 0; j < n; j++) {
        matrix.set(i, j, hessian[free[i]][free[j]] * units[i] * units[j] + (i == j ? RIDGE : 0));
      }
    }
    if (n > 0 && !DecompositionFactory_DDRM.chol(n, true).decompose(matrix.copy())) {
      makeConvex(matrix, slopes, low, high);
    }
    double[] scaled = solveInBox(matrix, slopes, low, high);
    step = new double[gradient.length];
    double change = 0;
    for (int i = 0; i < n; i++) {
      step[free[i]] =
          scaled[i] == low[i]
              ? lower[free[i]]
              : scaled[i] == high[i] ? upper[free[i]] : scaled[i] * units[i];
      change += scaled[i] * (slopes[i] + rowTimes(matrix, i, scaled) / 2);
    }
    gain = Math.max(0, -change);
  }

  /** Whether the true model curves down somewhere, so that the gain is only a guess. */
  boolean isConcave() {
    return concave;
  }

  private void makeConvex(DMatrixRMaj matrix, double[] slopes, double[] low, double[] high) {
    EigenSpectrum spectrum = new EigenSpectrum(matrix);
    matrix.setTo(spectrum.mapped(value -> Math.max(Math.abs(value), RIDGE * spectrum.largest())));
    int least = spectrum.leastIndex();
    concave = spectrum.value(least) < CURVES_DOWN;
    double[] direction = spectrum.vector(least);
    double along = 0;
    double blocked = 0;
    for (int i = 0; i < slopes.length; i++) {
      along += slopes[i] * direction[i];
      blocked += (high[i] == 0 ? direction[i] : 0) - (low[i] == 0 ? direction[i] : 0);
    }
    double push = 0.1 * Math.sqrt(Math.abs(spectrum.value(least)));
    if (concave && Math.abs(along) < 1e-3 * push) {
      double side = blocked != 0 ? Math.signum(blocked) : Math.copySign(1, along);
      Arrays.setAll(slopes, i -> slopes[i] + side * push * direction[i]);
    }
  }

  /** Heads for the minimum, and pins each parameter that meets a wall on the way. */
  private static double[] solveInBox(
      DMatrixRMaj matrix, double[] slopes, double[] low, double[] high) {
    double[] position = new double[slopes.length];
    int[] loose = IntStream.range(0, slopes.length).toArray();
    while (loose.length > 0) {
      double[] move = newtonMove(matrix, slopes, position, loose);
      double fraction = 1;
      int blocker = -1;
      for (int i = 0; i < loose.length; i++) {
        double room = ((move[i] > 0 ? high : low)[loose[i]] - position[loose[i]]) / move[i];
        if (move[i] != 0 && room < fraction) {
          fraction = Math.max(0, room);
          blocker = i;
        }
      }
      for (int i = 0; i < loose.length; i++) {
        position[loose[i]] += fraction * move[i];
      }
      if (blocker < 0) {
        break;
      }
      int pinned = loose[blocker];
      position[pinned] = (move[blocker] > 0 ? high : low)[pinned];
      loose = Arrays.stream(loose).filter(i -> i != pinned).toArray();
    }
    return position;
  }

  private static double[] newtonMove(
      DMatrixRMaj matrix, double[] slopes, double[] position, int[] loose) {
    int n = loose.length;
    DMatrixRMaj part = CommonOps_DDRM.extract(matrix, loose, n, loose, n, null);
    DMatrixRMaj downhill = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      downhill.set(i, -slopes[loose[i]] - rowTimes(matrix, loose[i], position));
    }
    var solver = LinearSolverFactory_DDRM.chol(n);
    if (!solver.setA(part)) {
      return downhill.data;
    }
    DMatrixRMaj move = new DMatrixRMaj(n, 1);
    solver.solve(downhill, move);
    return move.data;
  }

  private static double rowTimes(DMatrixRMaj matrix, int row, double[] vector) {
    double sum = 0;
    for (int j = 0; j < vector.length; j++) {
      sum += matrix.unsafe_get(row, j) * vector[j];
    }
    return sum;
  }
}
