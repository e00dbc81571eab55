package hep.asimov.internal.layout;

import hep.asimov.data.Columns;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * A {@link ParameterisedFactor} on one block, with its logarithm expanded to second order about a
 * point: F = F₀ exp(g · d + d · h d / 2). It runs no network.
 */
final class FactorExpansion {
  private static final Kernels KERNELS = KernelChoice.BEST;

  private final int[] parameters;
  private final double[] centre;
  private final double[] atCentre;
  private final double[][] slopes;

  /** The lower triangle. */
  private final double[][][] curvatures;

  /** Without slopes it stays at F₀, which takes one run of the network. */
  FactorExpansion(ParameterisedFactor factor, Columns events, double[] centre, boolean withSlopes) {
    this.centre = centre;
    parameters = factor.parameters();
    atCentre = factor.values(events, centre);
    slopes = new double[parameters.length][atCentre.length];
    if (!withSlopes) {
      curvatures = new double[parameters.length][][];
      Arrays.fill(curvatures, slopes);
      return;
    }
    curvatures =
        factor.relativeSlopes(events, centre, atCentre, slopes, true, ParameterisedFactor.COARSE);
    for (int k = 0; k < parameters.length; k++) {
      for (int l = 0; l <= k; l++) {
        for (int row = 0; row < atCentre.length; row++) {
          curvatures[k][l][row] -= slopes[k][row] * slopes[l][row];
        }
      }
    }
  }

  double[] values(double[] point) {
    int n = atCentre.length;
    double[] exponent = new double[n];
    for (int k = 0; k < parameters.length; k++) {
      KERNELS.addScaled(distance(point, k), slopes[k], exponent, n);
      for (int l = 0; l <= k; l++) {
        KERNELS.addScaled(
            distance(point, k) * distance(point, l) / (l == k ? 2 : 1),
            curvatures[k][l],
            exponent,
            n);
      }
    }
    double[] values = new double[n];
    KERNELS.exp(1, exponent, values, n);
    KERNELS.multiply(atCentre, values, values, n);
    return values;
  }

  /** As {@link ParameterisedFactor#relativeSlopes}. */
  double[][][] relativeSlopes(double[] point, double[][] first, boolean withSecond) {
    int n = atCentre.length;
    double[][][] second = new double[withSecond ? parameters.length : 0][][];
    for (int k = 0; k < parameters.length; k++) {
      System.arraycopy(slopes[k], 0, first[k], 0, n);
      for (int l = 0; l < parameters.length; l++) {
        KERNELS.addScaled(
            distance(point, l), curvatures[Math.max(k, l)][Math.min(k, l)], first[k], n);
      }
      if (withSecond) {
        second[k] = new double[k + 1][];
        for (int l = 0; l <= k; l++) {
          second[k][l] = curvatures[k][l].clone();
          KERNELS.addProduct(first[k], first[l], second[k][l], n);
        }
      }
    }
    return second;
  }

  private double distance(double[] point, int k) {
    return point[parameters[k]] - centre[parameters[k]];
  }
}
