package hep.asimov.internal.fit;

import hep.asimov.internal.matrix.Cholesky;
import hep.asimov.internal.matrix.EigenSpectrum;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The step that minimises a quadratic model within a box. Where the model curves down it is made
 * convex by turning its eigenvalues round, and a saddle is left along its steepest downward curve.
 */
final class QuadraticStep {
  /** Keeps rounding from moving the fit along a flat direction. */
  private static final double RIDGE = 1e-11;

  private static final double CURVES_DOWN = -1e-6;

  /** With more parameters, eigenvalues and pinning one at a time cost more than they save. */
  private static final int FEW = 32;

  /** Below this gain a point may be a saddle, which only its eigenvectors can tell. */
  private static final double STATIONARY = 1e-4;

  final double[] step;

  /** The fall of the value that the model predicts. */
  final double gain;

  /** The true model, if it is convex. */
  final Optional<HessianFactor> factor;

  /** The model is matrix[rows][rows] · units · units + ridge, with these slopes. */
  private double[][] matrix;

  private int[] rows;
  private double[] units;
  private double ridge = RIDGE;
  private final double[] slopes;

  private final double[] low;
  private final double[] high;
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
    double[] own = new double[n];
    slopes = new double[n];
    low = new double[n];
    high = new double[n];
    for (int i = 0; i < n; i++) {
      own[i] =
          1
              / Math.sqrt(
                  Math.max(
                      Math.abs(hessian[free[i]][free[i]]),
                      1e-14 / (scales[free[i]] * scales[free[i]])));
      slopes[i] = gradient[free[i]] * own[i];
      low[i] = lower[free[i]] / own[i];
      high[i] = upper[free[i]] / own[i];
    }
    matrix = hessian;
    rows = free;
    units = own;
    Optional<Cholesky> factors = Cholesky.of(matrix, rows, units, ridge);
    factor = factors.map(convex -> new HessianFactor(hessian, free, own, convex));
    double[] scaled = factors.isPresent() ? solveInBox(factors) : solveConcave();
    step = new double[gradient.length];
    for (int i = 0; i < n; i++) {
      step[free[i]] =
          scaled[i] == low[i]
              ? lower[free[i]]
              : scaled[i] == high[i] ? upper[free[i]] : scaled[i] * own[i];
    }
    gain = Math.max(0, -change(scaled));
  }

  /** Whether the true model curves down somewhere, so that the gain is only a guess. */
  boolean isConcave() {
    return concave;
  }

  private double[] solveConcave() {
    for (ridge = 0.01; rows.length > FEW && ridge < 1e4; ridge *= 4) {
      if (Cholesky.of(matrix, rows, units, ridge / 2).isPresent()) {
        double[] damped = solveInBox(Cholesky.of(matrix, rows, units, ridge));
        concave = change(damped) < -STATIONARY;
        if (concave) {
          return damped;
        }
        break;
      }
    }
    makeConvex();
    return solveInBox(Cholesky.of(matrix, rows, units, ridge));
  }

  private void makeConvex() {
    int n = rows.length;
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    Arrays.setAll(
        scaled.data,
        k ->
            matrix[rows[k / n]][rows[k % n]] * units[k / n] * units[k % n]
                + (k / n == k % n ? RIDGE : 0));
    EigenSpectrum spectrum = new EigenSpectrum(scaled);
    double floor = RIDGE * spectrum.largest();
    matrix = spectrum.mapped(value -> Math.max(Math.abs(value), floor));
    rows = IntStream.range(0, n).toArray();
    units = new double[n];
    Arrays.fill(units, 1);
    ridge = 0;
    int least = spectrum.leastIndex();
    concave = spectrum.value(least) < CURVES_DOWN;
    double[] direction = spectrum.vector(least);
    double along = 0;
    double blocked = 0;
    for (int i = 0; i < n; i++) {
      along += slopes[i] * direction[i];
      blocked += (high[i] == 0 ? direction[i] : 0) - (low[i] == 0 ? direction[i] : 0);
    }
    double push = 0.1 * Math.sqrt(Math.abs(spectrum.value(least)));
    if (concave && Math.abs(along) < 1e-3 * push) {
      double side = blocked != 0 ? Math.signum(blocked) : Math.copySign(1, along);
      Arrays.setAll(slopes, i -> slopes[i] + side * push * direction[i]);
    }
  }

  /** Heads for the minimum, and pins each parameter that meets a bound on the way. */
  private double[] solveInBox(Optional<Cholesky> ofAll) {
    double[] position = new double[slopes.length];
    int[] loose = new int[slopes.length];
    Arrays.setAll(loose, i -> i);
    while (loose.length > 0) {
      double[] move = newtonMove(position, loose, ofAll);
      double fraction = 1;
      int blocker = -1;
      double[] clipped = position.clone();
      for (int i = 0; i < loose.length; i++) {
        double room = ((move[i] > 0 ? high : low)[loose[i]] - position[loose[i]]) / move[i];
        if (move[i] != 0 && room < fraction) {
          fraction = Math.max(0, room);
          blocker = i;
        }
        clipped[loose[i]] =
            Math.max(low[loose[i]], Math.min(high[loose[i]], position[loose[i]] + move[i]));
      }
      for (int i = 0; i < loose.length; i++) {
        position[loose[i]] += fraction * move[i];
      }
      if (blocker < 0) {
        break;
      }
      int pinned = loose[blocker];
      position[pinned] = (move[blocker] > 0 ? high : low)[pinned];
      boolean allAtOnce = loose.length > FEW && change(clipped) < change(position);
      position = allAtOnce ? clipped : position;
      loose =
          Arrays.stream(loose)
              .filter(
                  i ->
                      i != pinned
                          && !(allAtOnce && (clipped[i] == low[i] || clipped[i] == high[i])))
              .toArray();
    }
    return position;
  }

  private double[] newtonMove(double[] position, int[] loose, Optional<Cholesky> ofAll) {
    boolean all = loose.length == slopes.length;
    double[] downhill = new double[loose.length];
    int[] looseRows = new int[loose.length];
    double[] looseUnits = new double[loose.length];
    for (int i = 0; i < loose.length; i++) {
      downhill[i] = -slopes[loose[i]] - (all ? 0 : rowTimes(loose[i], position));
      looseRows[i] = rows[loose[i]];
      looseUnits[i] = units[loose[i]];
    }
    return (all ? ofAll : Cholesky.of(matrix, looseRows, looseUnits, ridge))
        .map(factors -> factors.solve(downhill))
        .orElse(downhill);
  }

  private double change(double[] position) {
    double change = 0;
    for (int i = 0; i < position.length; i++) {
      change += position[i] * (slopes[i] + rowTimes(i, position) / 2);
    }
    return change;
  }

  private double rowTimes(int row, double[] vector) {
    double[] entries = matrix[rows[row]];
    double sum = 0;
    for (int j = 0; j < vector.length; j++) {
      sum += entries[rows[j]] * (units[j] * vector[j]);
    }
    return sum * units[row] + ridge * vector[row];
  }
}
