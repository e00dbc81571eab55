package hep.asimov.internal.inference;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.fit.ErrorAnalysis;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.fit.ScaledHessian;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.likelihood.IntensityBoundary;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.matrix.EigenSpectrum;
import hep.asimov.internal.multistart.MinimumSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Errors and correlations from the Hessian, with NaN for parameters that it does not determine. */
public final class Covariance {

  private static final int MOST_SIDE_PATTERNS = 16;

  private final Likelihood likelihood;
  private final double[] point;
  private final double[][] matrix;
  private final IntensityBoundary.Contact boundary;
  private final List<String> atLimits = new ArrayList<>();
  private boolean determined = true;
  private final Set<Integer> degenerate = new HashSet<>();

  public Covariance(MinimumSearch search, Minimum best, NoticeLog notes) {
    likelihood = search.fits.slopesAt(search.likelihood, best.point());
    boolean[] held = search.held();
    // Flat directions show only at a minimum found to more digits than other engines give.
    point =
        search.fits.minimizer instanceof NewtonMinimizer
                || likelihood.nearestBoundary(best.point()).touches()
            ? best.point()
            : new NewtonMinimizer().minimize(likelihood, best.point(), held).point();
    boundary = likelihood.nearestBoundary(best.point());
    matrix = new double[point.length][point.length];
    int[] floating = IntStream.range(0, point.length).filter(i -> !held[i]).toArray();
    int[] onKinks =
        Arrays.stream(floating)
            .filter(
                i -> likelihood.hasKink(i) && Math.abs(point[i]) < 1e-6 * scale(i) && !isAtLimit(i))
            .toArray();
    double[][] hessian = hessianAcross(onKinks, notes);
    invert(hessian, measurable(floating, hessian, notes), notes);
    if (determined
        && atLimits.isEmpty()
        && !boundary.touches()
        && onKinks.length == 0
        && search.fits.minimizer instanceof ErrorAnalysis engine) {
      engine
          .covariance(likelihood, best, held, notes::add)
          .ifPresent(own -> Arrays.setAll(matrix, i -> own[i]));
    }
  }

  /** 0 for a held parameter. */
  public double error(int parameter) {
    return Math.sqrt(matrix[parameter][parameter]);
  }

  public double entry(int i, int j) {
    return matrix[i][j];
  }

  double correlation(int i, int j) {
    return Math.max(-1, Math.min(1, matrix[i][j] / (error(i) * error(j))));
  }

  /** False if a parameter has no effect, some are degenerate or the point is no minimum. */
  boolean isDetermined() {
    return determined;
  }

  /** Whether only a combination of this parameter and others is measured. */
  boolean isDegenerate(int parameter) {
    return degenerate.contains(parameter);
  }

  /** The errors that weighted events imply: the roots of the diagonal of C V C, V from Σ w². */
  double[] errorsFromSquaredWeights() {
    double[][] squares = likelihood.scoreSquares(point);
    int[] known = IntStream.range(0, point.length).filter(i -> matrix[i][i] > 0).toArray();
    double[] errors = new double[point.length];
    Arrays.setAll(errors, this::error);
    for (int i : known) {
      double variance = 0;
      for (int j : known) {
        for (int k : known) {
          variance += matrix[i][j] * squares[j][k] / 2 * matrix[k][i];
        }
      }
      errors[i] = Math.sqrt(variance);
    }
    return errors;
  }

  List<String> atLimits() {
    return List.copyOf(atLimits);
  }

  /** The mean over the kinks' sides, taken in patterns in which any two vary independently. */
  private double[][] hessianAcross(int[] onKinks, NoticeLog notes) {
    if (onKinks.length == 0) {
      return likelihood.hessian(point);
    }
    int patterns = Math.min(MOST_SIDE_PATTERNS, 2 * Integer.highestOneBit(onKinks.length));
    double[][] mean = new double[point.length][point.length];
    double[][] oneSide = {};
    for (int pattern = 0; pattern < patterns; pattern++) {
      double[] sided = point.clone();
      for (int k = 0; k < onKinks.length; k++) {
        sided[onKinks[k]] =
            Integer.bitCount(pattern & (k % (patterns - 1) + 1)) % 2 == 0 ? 0.0 : -0.0;
      }
      oneSide = likelihood.hessian(sided);
      Parallel.add(mean, oneSide);
    }
    Arrays.stream(mean).forEach(row -> Arrays.setAll(row, j -> row[j] / patterns));
    double[][] last = oneSide;
    // Up and down factors that mirror each other leave no kink.
    int[] bent =
        Arrays.stream(onKinks)
            .filter(
                i ->
                    IntStream.range(0, point.length)
                        .anyMatch(
                            j ->
                                Math.abs(last[i][j] - mean[i][j])
                                    > 1e-9 * Math.sqrt(Math.abs(mean[i][i] * mean[j][j]))))
            .toArray();
    if (bent.length > 0) {
      notes.warn(
          "interpolation-kink",
          "The fit puts "
              + names(bent)
              + " on the kink of a piecewise interpolation; errors from the Hessian average its two sides.");
    }
    return mean;
  }

  private int[] measurable(int[] floating, double[][] hessian, NoticeLog notes) {
    double[] gradient = likelihood.gradient(point);
    List<Integer> measurable = new ArrayList<>();
    for (int i : floating) {
      String name = likelihood.parameters().get(i).name();
      double curvature = hessian[i][i] * scale(i) * scale(i);
      double slope = Math.abs(gradient[i]) * scale(i);
      if (Math.abs(curvature) < 1e-18 && slope < 1e-9) {
        determined = false;
        notes.warn(
            "flat-parameter",
            "The parameter "
                + name
                + " has no effect on the likelihood, to second order, at the best fit, so it has no error.");
      } else if (!isAtLimit(i)
          && boundary.touches()
          && slope > 1e-4 * Math.sqrt(Math.abs(curvature))) {
        notes.warn(
            "best-at-zero-intensity",
            "The best "
                + name
                + " lies where an intensity runs down to 0 ("
                + boundary.place()
                + "), so it has no error; the other errors hold it there. Check its results with toys.");
      } else if (!isAtLimit(i)) {
        measurable.add(i);
        continue;
      } else {
        atLimits.add(name);
        boolean resting = curvature > 0 && curvature < 1e16 && slope * slope < 1e-8 * curvature;
        notes.warn(
            "best-at-bound",
            "The best "
                + name
                + " lies at the end of its range, "
                + Numbers.show(point[i], 4)
                + (resting
                    ? "; trust its interval, not its error."
                    : ", so it has no error; the other parameters' errors hold it there."));
        if (resting) {
          measurable.add(i);
          continue;
        }
      }
      forget(i);
    }
    return measurable.stream().mapToInt(Integer::intValue).toArray();
  }

  private void invert(double[][] hessian, int[] used, NoticeLog notes) {
    int n = used.length;
    double[][] plain = ScaledHessian.plainInverse(hessian, used).orElse(null);
    if (plain != null) {
      for (int k = 0; k < n * n; k++) {
        matrix[used[k / n]][used[k % n]] = 2 * plain[k / n][k % n];
      }
      return;
    }
    ScaledHessian scaled = new ScaledHessian(hessian, used);
    double[] units = scaled.units;
    EigenSpectrum spectrum = scaled.spectrum;

    double[][] inverse = spectrum.mapped(value -> value > ScaledHessian.FLAT ? 2 / value : 0);
    for (int k = 0; k < n * n; k++) {
      matrix[used[k / n]][used[k % n]] = inverse[k / n][k % n] * units[k / n] * units[k % n];
    }
    double[][] flat = spectrum.mapped(value -> value > ScaledHessian.FLAT ? 0 : 1);
    int[] undetermined =
        IntStream.range(0, n).filter(i -> flat[i][i] > 1e-8).map(i -> used[i]).toArray();
    if (undetermined.length > 0) {
      determined = false;
      Arrays.stream(undetermined).forEach(this::forget);
      Arrays.stream(undetermined).forEach(degenerate::add);
      boolean curvesDown = IntStream.range(0, n).anyMatch(k -> spectrum.value(k) < -1e-5);
      if (curvesDown) {
        notes.warn(
            "hessian-not-positive",
            "The likelihood does not curve upwards in "
                + names(undetermined)
                + " at the best fit, so the Hessian gives them no errors.");
      } else {
        notes.warn(
            "degenerate-parameters",
            "The parameters "
                + names(undetermined)
                + " are degenerate: only a combination of them is measured, so they have no errors. Fix or constrain one.");
      }
    }
  }

  private void forget(int parameter) {
    for (int j = 0; j < matrix.length; j++) {
      matrix[parameter][j] = Double.NaN;
      matrix[j][parameter] = Double.NaN;
    }
  }

  private boolean isAtLimit(int i) {
    return BoundWatch.isAtLimit(likelihood, i, point[i]);
  }

  private double scale(int i) {
    return likelihood.scale(i);
  }

  private String names(int[] indices) {
    return Names.list(Arrays.stream(indices).mapToObj(likelihood.model.layout.names::get).toList());
  }
}
