package hep.asimov.internal.train;

import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.train.network.Quantiles;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What one channel knows of a parameter of interest with all others held, by one way of looking at
 * its events.
 *
 * @param significance √t of the null value
 * @param error from the Fisher information
 */
public record Sensitivity(double significance, double error) {
  private static final int MOST_BINS = 40;

  /** Of the null hypothesis, in each bin: with fewer, a histogram would claim its own noise. */
  private static final double LEAST_EVENTS = 25;

  /** The expected events, by row of the pool or by bin. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
  record Counts(double[] generating, double[] underNull, double[] slopes) {
    /** {@code shares} is by process and row. */
    static Counts of(double[][] shares, Yields yields, Parameter poi) {
      return new Counts(
          mix(shares, yields.generating()),
          mix(shares, yields.at(poi, poi.nullValue())),
          mix(shares, yields.slopes(poi, poi.value())));
    }

    private static double[] mix(double[][] shares, double[] factors) {
      double[] sums = new double[shares[0].length];
      for (int s = 0; s < shares.length; s++) {
        for (int row = 0; row < sums.length; row++) {
          sums[row] += factors[s] * shares[s][row];
        }
      }
      return sums;
    }

    Sensitivity sensitivity() {
      return sensitivity(0, 0);
    }

    /** The arguments are what the counts' own noise adds to t and to the information. */
    private Sensitivity sensitivity(double noiseInT, double noiseInInformation) {
      double t = -noiseInT;
      double information = -noiseInInformation;
      for (int i = 0; i < generating.length; i++) {
        if (generating[i] > 0) {
          double lower = Math.max(0, underNull[i]);
          t += 2 * (lower - generating[i] + generating[i] * Math.log(generating[i] / lower));
          information += slopes[i] * slopes[i] / generating[i];
        }
      }
      return new Sensitivity(Math.sqrt(Math.max(0, t)), 1 / Math.sqrt(Math.max(0, information)));
    }

    /** In bins of a value that hold equal shares of the reference, or more where events are few. */
    Sensitivity binned(IntToDoubleFunction value, double[] reference) {
      double[] filling =
          Arrays.stream(underNull).anyMatch(count -> count > 0) ? underNull : generating;
      int[] order = Quantiles.order(value, reference.length);
      // Each has the three counts, and the variances of the signal and of the slope.
      List<double[]> bins = new ArrayList<>();
      double[] bin = new double[5];
      double share = 0;
      double sum = 0;
      double squares = 0;
      // From the top, where a score has its few background events.
      for (int i = order.length - 1; i >= 0; i--) {
        int row = order[i];
        bin[0] += generating[row];
        bin[1] += underNull[row];
        bin[2] += slopes[row];
        bin[3] += Math.pow(generating[row] - underNull[row], 2);
        bin[4] += slopes[row] * slopes[row];
        share += reference[row];
        sum += filling[row];
        squares += filling[row] * filling[row];
        if (share >= 1. / MOST_BINS
            && sum > Math.sqrt(LEAST_EVENTS * squares)
            && (i == 0
                || (float) value.applyAsDouble(order[i - 1]) < (float) value.applyAsDouble(row))) {
          bins.add(bin);
          bin = new double[5];
          share = 0;
          sum = 0;
          squares = 0;
        }
      }
      if (bins.isEmpty()) {
        bins.add(new double[5]);
      }
      Parallel.add(bins.get(bins.size() - 1), bin);
      double[][] columns =
          IntStream.range(0, 3)
              .mapToObj(k -> bins.stream().mapToDouble(one -> one[k]).toArray())
              .toArray(double[][]::new);
      // Where samples are subtracted, as for interference, their noise would pass for a signal.
      List<double[]> filled = bins.stream().filter(one -> one[0] > 0).toList();
      return new Counts(columns[0], columns[1], columns[2])
          .sensitivity(
              filled.stream().mapToDouble(one -> one[3] / one[0]).sum(),
              filled.stream().mapToDouble(one -> one[4] / one[0]).sum());
    }
  }
}
