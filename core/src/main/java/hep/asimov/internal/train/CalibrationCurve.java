package hep.asimov.internal.train;

import hep.asimov.internal.train.network.Quantiles;
import java.util.ArrayList;
import java.util.List;

/**
 * A process's held-out events over the prediction, before and after the calibration, in equally
 * filled bins of its final ratio.
 */
public record CalibrationCurve(List<Bin> bins) {
  private static final int MOST_BINS = 15;
  private static final int LEAST_EVENTS = 50;

  /** {@code error} is that of the simulated events alone, relative to them. */
  public record Bin(double ratio, double before, double after, double error) {}

  static CalibrationCurve of(Pool pool, int process, double[] raw, double[] calibrated) {
    double[] simulated = pool.simulated(process);
    double[] before = pool.modelled(raw);
    double[] after = pool.modelled(calibrated);
    double count =
        Math.min(
            MOST_BINS, Math.floor(pool.samples.get(process).sample.effectiveSize() / LEAST_EVENTS));
    int[] order = Quantiles.order(row -> calibrated[row], pool.rows());
    List<Bin> bins = new ArrayList<>();
    double passed = 0;
    for (int i = 0; i < order.length; ) {
      double own = 0;
      double squares = 0;
      double predictedBefore = 0;
      double predicted = 0;
      double reference = 0;
      double end = bins.size() + 1 < count ? (bins.size() + 1) / count : Double.POSITIVE_INFINITY;
      for (; i < order.length && (passed + own < end || predicted == 0); i++) {
        int row = order[i];
        own += simulated[row];
        squares += simulated[row] * simulated[row];
        predictedBefore += before[row];
        predicted += after[row];
        reference += pool.weights[row];
      }
      passed += own;
      bins.add(
          new Bin(
              predicted / reference,
              own / predictedBefore,
              own / predicted,
              Math.sqrt(squares) / predicted));
    }
    return new CalibrationCurve(List.copyOf(bins));
  }
}
