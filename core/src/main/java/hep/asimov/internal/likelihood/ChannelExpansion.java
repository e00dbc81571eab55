package hep.asimov.internal.likelihood;

import hep.asimov.internal.formula.Jet;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.ProcessDensity;
import hep.asimov.internal.layout.ProcessLayout;
import java.util.Arrays;

/**
 * One channel at one point, and the algebra that turns its sums into derivatives. With the residual
 * weights e held, t varies as 2 Σ_s λ_s (R_s + offset), where R_s = Σ e ρ_s / Z_s. For a process
 * that is not normalised it varies as 2 λ_s (Σ e ρ_s + offset · Z_s).
 */
final class ChannelExpansion {
  final ProcessDensity[] shapes;
  final double[] coefficients;

  /** R_s. */
  final double[] meanResiduals;

  final boolean withSecond;

  private final ChannelLayout layout;
  private final double[] point;
  private final Densities reference;
  private final double offset;

  /** {@code offset} is 1 where e leaves the total yield out, and otherwise 0. */
  ChannelExpansion(
      Densities reference,
      double[] point,
      double[] meanResiduals,
      double offset,
      boolean withSecond) {
    this.layout = reference.sample.layout;
    this.point = point;
    this.reference = reference;
    this.offset = offset;
    this.shapes = ProcessDensity.at(layout, point);
    this.coefficients = reference.coefficients(point);
    this.meanResiduals = meanResiduals;
    this.withSecond = withSecond;
  }

  /** The weight of Σ ω ρ″ beside Σ e ρ″. */
  double referenceWeight(int process) {
    return layout.processes.get(process).normalised ? -meanResiduals[process] : offset;
  }

  void addDerivatives(SlopeSums sums, double[] gradient, double[][] hessian) {
    double[][] coefficientSlopes = new double[point.length][coefficients.length];
    for (int s = 0; s < coefficients.length; s++) {
      ProcessLayout process = layout.processes.get(s);
      int[] parameters = process.parameters;
      double[] normaliserSlopes = Arrays.copyOf(divisorSlopes(s, sums), parameters.length);
      Jet yield = process.yieldJet(point);
      Jet term = yield.times(meanResidual(s, sums));
      for (int k = 0; k < parameters.length; k++) {
        gradient[parameters[k]] += 2 * term.slope(k);
        coefficientSlopes[parameters[k]][s] =
            (yield.slope(k) - coefficients[s] * normaliserSlopes[k]) / reference.divisor(s);
        for (int l = 0; withSecond && l < parameters.length; l++) {
          hessian[parameters[k]][parameters[l]] += 2 * term.curvature(k, l);
        }
      }
    }
    if (withSecond) {
      addFisherPart(sums.gram, coefficientSlopes, hessian);
    }
  }

  private double[] divisorSlopes(int s, SlopeSums sums) {
    return layout.processes.get(s).normalised
        ? sums.normaliserSlopes[s]
        : new double[sums.normaliserSlopes[s].length];
  }

  private Jet meanResidual(int s, SlopeSums sums) {
    ProcessLayout process = layout.processes.get(s);
    double z = reference.divisor(s);
    double[] zSlopes = divisorSlopes(s, sums);
    double[] slopes = new double[process.parameters.length];
    for (int k = 0; k < process.shapeCount; k++) {
      slopes[k] = sums.residualSlopes[s][k] / z;
    }
    return Jet.of(
        meanResiduals[s] + (process.normalised ? offset : offset * reference.sums[s]),
        slopes.length,
        k -> slopes[k],
        (k, l) ->
            withSecond && k < process.shapeCount
                ? (sums.curvatures[s][k][l] - slopes[k] * zSlopes[l] - slopes[l] * zSlopes[k]) / z
                : 0);
  }

  /** 2 Σ (count / h²) ∂_k h ∂_l h. */
  private void addFisherPart(double[][] gram, double[][] coefficientSlopes, double[][] hessian) {
    int processes = coefficients.length;
    int[] used = layout.parameters;
    int[] shapeRows = new int[used.length];
    for (int k = 0; k < used.length; k++) {
      shapeRows[k] = layout.shapeIndex(used[k]);
    }
    double[] projected = new double[gram.length];
    for (int k = 0; k < used.length; k++) {
      for (int row = 0; row < gram.length; row++) {
        projected[row] = shapeRows[k] < 0 ? 0 : entry(gram, row, processes + shapeRows[k]);
        for (int s = 0; s < processes; s++) {
          projected[row] += coefficientSlopes[used[k]][s] * entry(gram, row, s);
        }
      }
      for (int l = 0; l <= k; l++) {
        double sum = shapeRows[l] < 0 ? 0 : projected[processes + shapeRows[l]];
        for (int s = 0; s < processes; s++) {
          sum += coefficientSlopes[used[l]][s] * projected[s];
        }
        hessian[used[k]][used[l]] += 2 * sum;
        hessian[used[l]][used[k]] += l == k ? 0 : 2 * sum;
      }
    }
  }

  private static double entry(double[][] triangle, int i, int j) {
    return triangle[Math.max(i, j)][Math.min(i, j)];
  }
}
