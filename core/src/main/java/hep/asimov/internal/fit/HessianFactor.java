package hep.asimov.internal.fit;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.internal.matrix.Cholesky;
import java.util.Arrays;

/** A positive definite Hessian in the parameters that were free where it was taken, factorised. */
public final class HessianFactor {
  /**
   * How far a slope may stray from the parabola's, as a part of it, and still lead to its minimum.
   */
  private static final double DEVIATION = 0.3;

  /** In scales: how far from the minimum a step on this Hessian may land. */
  static final double CLOSE = 0.1;

  final int[] free;
  private final double[][] hessian;
  private final double[] units;
  private final Cholesky factors;

  HessianFactor(double[][] hessian, int[] free, double[] units, Cholesky factors) {
    this.hessian = hessian;
    this.free = free;
    this.units = units;
    this.factors = factors;
  }

  /** H⁻¹ times a vector over all parameters; 0 for those that are not free. */
  double[] solve(double[] vector) {
    double[] scaled = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      scaled[i] = vector[free[i]] * units[i];
    }
    double[] solved = factors.solve(scaled);
    double[] solution = new double[vector.length];
    for (int i = 0; i < free.length; i++) {
      solution[free[i]] = solved[i] * units[i];
    }
    return solution;
  }

  /**
   * Whether the value and the gradient at a point are nearly those of this Hessian's parabola about
   * a minimum.
   */
  boolean leadsTo(
      Minimum minimum, double[] point, double value, Objective objective, int[] restarted) {
    double[] bottom = minimum.point();
    double[] slopes = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      double distance = point[i] - bottom[i];
      if (distance != 0 && Arrays.binarySearch(free, i) < 0) {
        return false;
      }
      double[] row = hessian[i];
      for (int j = 0; distance != 0 && j < point.length; j++) {
        slopes[j] += distance * row[j];
      }
    }
    double height = 0;
    for (int i : free) {
      height += slopes[i] * (point[i] - bottom[i]);
    }
    if (Math.abs(2 * (value - minimum.value()) - height) > DEVIATION * height + 1e-6) {
      return false;
    }
    double[] gradient = objective.gradient(point);
    for (int i : free) {
      slopes[i] -= gradient[i];
    }
    double[] miss = solve(slopes);
    double missed = 0;
    for (int i : free) {
      missed += miss[i] * slopes[i];
    }
    // A stiff direction would hide a shallow second minimum along a soft one.
    return missed <= DEVIATION * DEVIATION * height
        && Indices.where(restarted, i -> Math.abs(miss[i]) > CLOSE * objective.scale(i)).length
            == 0;
  }
}
