package hep.asimov.minuit;

import hep.asimov.fit.Objective;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A correlated quadratic in badly matched units, with kinks and bounds, built around a chosen
 * minimum. It is convex, so that minimum is the only one.
 */
final class RandomValley implements Objective {
  final double[] minimum;
  final double[] units;
  final double[] start;
  final boolean[] held;
  private final List<Parameter> parameters = new ArrayList<>();
  private final double[][] curvature;
  private final double[] slopes;
  private final double[] kinks;

  RandomValley(int n, Random random) {
    minimum = new double[n];
    units = random.doubles(n, -4, 4).map(power -> Math.pow(10, power)).toArray();
    start = new double[n];
    held = new boolean[n];
    slopes = new double[n];
    kinks = new double[n];
    curvature = new double[n][n];
    for (int k = 0; k < 1 + n / 3; k++) {
      double[] v = random.doubles(n, -10, 10).toArray();
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          curvature[i][j] += v[i] * v[j] / (units[i] * units[j]);
        }
      }
    }
    for (int i = 0; i < n; i++) {
      curvature[i][i] += 2 / (units[i] * units[i]);
      choose(i, random);
    }
  }

  private void choose(int i, Random random) {
    double lower = random.nextBoolean() ? -3 * units[i] : Double.NEGATIVE_INFINITY;
    double upper = random.nextBoolean() ? 3 * units[i] : Double.POSITIVE_INFINITY;
    kinks[i] = random.nextInt(3) == 0 ? random.nextDouble(5) / units[i] : 0;
    minimum[i] = random.nextDouble(-2, 2) * units[i];
    int kind = random.nextInt(6);
    double push = random.nextInt(4) * random.nextDouble() / units[i];
    if (kind == 0) {
      lower = minimum[i];
      slopes[i] = push;
    } else if (kind == 1) {
      upper = minimum[i];
      slopes[i] = -push;
    } else if (kind == 2) {
      minimum[i] = 0;
      slopes[i] = kinks[i] * random.nextDouble(-1, 1);
    }
    slopes[i] -= kinks[i] * Math.signum(minimum[i]);
    parameters.add(Parameter.of("p" + i, minimum[i]).withRange(lower, upper));
    held[i] = random.nextInt(8) == 0;
    double wanted = held[i] ? minimum[i] : random.nextInt(3) * random.nextDouble(-3, 3) * units[i];
    start[i] = Math.min(upper, Math.max(lower, wanted));
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public boolean hasKink(int parameter) {
    return kinks[parameter] != 0;
  }

  @Override
  public double value(double[] point) {
    double value = 0;
    for (int i = 0; i < point.length; i++) {
      value += (slopes[i] + pull(point, i) / 2) * (point[i] - minimum[i]);
      value += kinks[i] * (Math.abs(point[i]) - Math.abs(minimum[i]));
    }
    return value;
  }

  @Override
  public double[] gradient(double[] point) {
    double[] gradient = new double[point.length];
    Arrays.setAll(gradient, i -> slopes[i] + pull(point, i) + Math.copySign(kinks[i], point[i]));
    return gradient;
  }

  @Override
  public double[][] hessian(double[] point) {
    return curvature;
  }

  private double pull(double[] point, int i) {
    double pull = 0;
    for (int j = 0; j < point.length; j++) {
      pull += curvature[i][j] * (point[j] - minimum[j]);
    }
    return pull;
  }
}
