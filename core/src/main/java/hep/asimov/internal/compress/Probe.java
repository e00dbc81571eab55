package hep.asimov.internal.compress;

import hep.asimov.internal.fit.ScaledHessian;
import hep.asimov.internal.likelihood.Likelihood;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A parameter point at which a few events must agree with the whole sample. Its other numbers come
 * from the stand-in on which it was found, and only set the scale of what is matched.
 *
 * @param origin the index of the probe that generates its Asimov sample; 0 is θ_A
 * @param path the path that it lies on, if on any
 * @param rise t there
 * @param whitening rows w with Σ w wᵀ the covariance of the parameters that are profiled there
 * @param meanResiduals R_s by channel and process
 * @param measuresErrors whether the Fisher matrix is matched there, as it is at θ_A
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares probes.
record Probe(
    double[] point,
    int origin,
    @Nullable ProfileRegion path,
    double rise,
    double[][] whitening,
    double[][] meanResiduals,
    boolean measuresErrors)
    implements Serializable {
  static Probe at(
      Likelihood likelihood,
      double[] point,
      boolean[] held,
      int origin,
      @Nullable ProfileRegion path) {
    double rise = likelihood.value(point);
    double[][] residuals =
        IntStream.range(0, likelihood.model.references.size())
            .mapToObj(channel -> likelihood.channels().get(channel).meanResiduals(point))
            .toArray(double[][]::new);
    return new Probe(
        point, origin, path, rise, whitening(likelihood.hessian(point), held), residuals, false);
  }

  Probe measuringErrors() {
    return new Probe(point, origin, path, rise, whitening, meanResiduals, true);
  }

  /** Flat directions get no row. */
  static double[][] whitening(double[][] hessian, boolean[] held) {
    int[] free =
        IntStream.range(0, held.length)
            .filter(
                i -> !held[i] && Math.abs(hessian[i][i]) > 1e-200 && Double.isFinite(hessian[i][i]))
            .toArray();
    ScaledHessian scaled = new ScaledHessian(hessian, free);
    List<double[]> rows = new ArrayList<>();
    for (int k = 0; k < free.length; k++) {
      double value = Math.abs(scaled.spectrum.value(k));
      if (value > ScaledHessian.FLAT) {
        double[] row = new double[held.length];
        for (int i = 0; i < free.length; i++) {
          row[free[i]] = scaled.spectrum.vector(k)[i] * scaled.units[i] * Math.sqrt(2 / value);
        }
        rows.add(row);
      }
    }
    return rows.toArray(double[][]::new);
  }

  static double[][] covariance(double[][] whitening, int size) {
    double[][] covariance = new double[size][size];
    for (double[] row : whitening) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          covariance[i][j] += row[i] * row[j];
        }
      }
    }
    return covariance;
  }
}
