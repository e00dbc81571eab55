package hep.asimov.minuit;

import hep.asimov.fit.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Coordinates u for some parameters in which the objective curves like |u|² at the origin. Minuit's
 * fixed thresholds then suit any units and correlations, and its first guess of the metric is
 * right.
 */
final class Frame {
  private static final double WIDEST = 1e6;
  private static final double FLAT = 1e-6;
  private static final double LEAST_CURVATURE = 1e-10;
  private static final double LONGEST_FLAT_STEP = 10;

  private final double[] origin;
  private final int[] parameters;
  private final double[][] axes;
  private final double[] curvatures;

  Frame(
      Objective objective,
      double[] origin,
      int[] parameters,
      double[] gradient,
      double[][] hessian) {
    this.origin = origin.clone();
    this.parameters = parameters;
    int n = parameters.length;
    axes = new double[n][n];
    curvatures = new double[n];
    if (n == 0) {
      return;
    }
    double[] scales = new double[n];
    for (int a = 0; a < n; a++) {
      int i = parameters[a];
      double natural = Box.naturalScale(objective, i, origin[i]);
      double width = 1 / Math.sqrt(Math.abs(hessian[i][i]));
      scales[a] = width > 0 && width < WIDEST * natural ? width : WIDEST * natural;
    }
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    for (int a = 0; a < n; a++) {
      for (int b = 0; b <= a; b++) {
        double entry = hessian[parameters[a]][parameters[b]] * scales[a] * scales[b];
        scaled.set(a, b, Double.isFinite(entry) ? entry : 0);
        scaled.set(b, a, scaled.get(a, b));
      }
    }
    var eigen = DecompositionFactory_DDRM.eig(n, true, true);
    boolean decomposed = eigen.decompose(scaled);
    for (int k = 0; k < n; k++) {
      double slope = 0;
      for (int a = 0; a < n; a++) {
        axes[k][a] = scales[a] * (decomposed ? eigen.getEigenVector(k).get(a) : (a == k ? 1 : 0));
        slope += axes[k][a] * gradient[parameters[a]];
      }
      curvatures[k] = decomposed ? eigen.getEigenvalue(k).getReal() : 0;
      double assumed = Math.max(Math.abs(curvatures[k]), LEAST_CURVATURE);
      if (assumed < FLAT) {
        assumed = Math.max(assumed, Math.abs(slope) / LONGEST_FLAT_STEP);
      }
      for (int a = 0; a < n; a++) {
        axes[k][a] *= Math.sqrt(2 / assumed);
      }
    }
  }

  int[] parameters() {
    return parameters;
  }

  int size() {
    return parameters.length;
  }

  /** Whether the objective really rises in every direction. */
  boolean isPositiveDefinite() {
    return Arrays.stream(curvatures).allMatch(curvature -> curvature > FLAT);
  }

  /** The axes along which the objective curves downwards. */
  List<Integer> fallingAxes() {
    return IntStream.range(0, size()).filter(k -> curvatures[k] < -FLAT).boxed().toList();
  }

  double[] point(double[] u) {
    double[] step = step(u);
    double[] point = origin.clone();
    for (int i : parameters) {
      // Adding 0 would turn −0.0 into the other side of a kink.
      point[i] = step[i] == 0 ? origin[i] : origin[i] + step[i];
    }
    return point;
  }

  /** The change of all parameters that u stands for. */
  double[] step(double[] u) {
    double[] step = new double[origin.length];
    for (int k = 0; k < size(); k++) {
      for (int a = 0; a < size(); a++) {
        step[parameters[a]] += u[k] * axes[k][a];
      }
    }
    return step;
  }

  /** The gradient in u. */
  double[] slopes(double[] gradient) {
    double[] slopes = new double[size()];
    for (int k = 0; k < size(); k++) {
      for (int a = 0; a < size(); a++) {
        slopes[k] += axes[k][a] * gradient[parameters[a]];
      }
    }
    return slopes;
  }

  /** Minuit's estimated distance to the minimum, from the exact derivatives. */
  double edm(double[] gradient) {
    return squaredLength(slopes(gradient)) / 4;
  }

  /** The standard deviation of a parameter; 0 if it is not one of this frame's. */
  double error(int parameter) {
    int a = Arrays.binarySearch(parameters, parameter);
    return a < 0 ? 0 : Math.sqrt(Arrays.stream(axes).mapToDouble(axis -> axis[a] * axis[a]).sum());
  }

  static double squaredLength(double[] u) {
    return Arrays.stream(u).map(component -> component * component).sum();
  }

  static double[] scaled(double[] u, double factor) {
    return Arrays.stream(u).map(component -> factor * component).toArray();
  }

  static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }
}
