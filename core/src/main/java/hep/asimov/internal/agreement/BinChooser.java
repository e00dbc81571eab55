package hep.asimov.internal.agreement;

import hep.asimov.internal.likelihood.ThinnedRows;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Chooses bins from the model alone. Half of its attention follows all events and half the signal,
 * so that a faint signal gets bins of its own.
 */
final class BinChooser {
  private static final int MOST_ROWS = 8192;
  private static final int MOST_PLOT_BINS = 25;
  private static final int MOST_WHOLE_NUMBERS = 40;
  private static final double TAIL = 0.002;
  private static final int MOST_TEST_BINS = 12;
  private static final double LEAST_EXPECTED = 6;
  private static final double LEAST_EFFECTIVE_ROWS = 40;

  /** Of some rows, in the order of the values; NaN counts as −∞. */
  private final double[] values;

  private final double[] expected;
  private final double[] attention;
  private final double total;

  /** The arrays hold the reference's rows; {@code total} is the sum of {@code expected}. */
  BinChooser(double[] values, double[] expected, double[] signal, double total) {
    int[] rows = sorted(values, ThinnedRows.spread(values.length, MOST_ROWS));
    this.total = total;
    this.values = new double[rows.length];
    this.expected = new double[rows.length];
    attention = new double[rows.length];
    double[] sums = new double[3];
    for (int row : rows) {
      sums[0] += expected[row];
      sums[1] += Math.abs(expected[row]);
      sums[2] += Math.abs(signal[row]);
    }
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      double share = Math.abs(expected[row]) / sums[1];
      this.values[i] = Double.isNaN(values[row]) ? Double.NEGATIVE_INFINITY : values[row];
      this.expected[i] = expected[row] * total / sums[0];
      attention[i] = sums[2] > 0 ? (share + Math.abs(signal[row]) / sums[2]) / 2 : share;
    }
  }

  /** Whether the quantity has more than one finite value. */
  boolean varies() {
    return quantile(0) < quantile(1);
  }

  /** Equally wide, with round edges; fewer where there are few events to fill them. */
  Binning forPlot(boolean withData) {
    double lowest = quantile(0);
    double highest = quantile(1);
    if (highest - lowest < MOST_WHOLE_NUMBERS
        && Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
      return Binning.even(lowest - 0.5, 1, (int) (highest - lowest) + 1);
    }
    boolean trimmed = quantile(TAIL) < quantile(1 - TAIL);
    double low = trimmed ? quantile(TAIL) : lowest;
    double high = trimmed ? quantile(1 - TAIL) : highest;
    double filled =
        Math.min(withData ? 8 + 2 * Math.sqrt(total) : MOST_PLOT_BINS, values.length / 25.0);
    double wanted = (high - low) / Math.max(6, Math.min(MOST_PLOT_BINS, filled));
    double decade = Math.pow(10, Math.floor(Math.log10(wanted)));
    double width =
        decade
            * DoubleStream.of(1, 2, 2.5, 4, 5)
                .filter(step -> step * decade > 0.85 * wanted)
                .findFirst()
                .orElse(10);
    // At a cut, a first bin that began well before it would look half empty.
    double grain = low - lowest < width / 4 ? decade / (width < 3 * decade ? 2 : 1) : width;
    double start = grain * Math.floor(low / grain);
    return Binning.even(start, width, Math.max(1, (int) Math.ceil((high - start) / width)));
  }

  /** Each with enough events, and enough reference rows, for a χ². */
  Binning forTest() {
    double[] cuts = new double[MOST_TEST_BINS];
    int count = 0;
    double share = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      share += attention[i];
      sum += expected[i];
      squares += expected[i] * expected[i];
      if (i + 1 < values.length
          && differ(values[i], values[i + 1])
          && share * MOST_TEST_BINS >= 1
          && count < cuts.length
          && isFull(sum, squares)) {
        double middle = values[i] / 2 + Math.min(values[i + 1], Double.MAX_VALUE) / 2;
        cuts[count++] = Math.max(middle, -Double.MAX_VALUE);
        share = 0;
        sum = 0;
        squares = 0;
      }
    }
    return Binning.between(
        Arrays.copyOf(cuts, isFull(sum, squares) ? count : Math.max(0, count - 1)));
  }

  private static boolean isFull(double sum, double squares) {
    return sum >= LEAST_EXPECTED && sum * sum >= LEAST_EFFECTIVE_ROWS * squares;
  }

  /** By more than single precision, in which the data may have been stored. */
  private static boolean differ(double low, double high) {
    return (float) low < Math.nextDown((float) high);
  }

  /** Among the finite values; NaN if there are none. */
  private double quantile(double level) {
    double finite = 0;
    for (int i = 0; i < values.length; i++) {
      finite += Math.abs(values[i]) < Float.MAX_VALUE ? attention[i] : 0;
    }
    double found = Double.NaN;
    double sum = 0;
    for (int i = 0; i < values.length && (level == 1 || sum <= level * finite); i++) {
      if (Math.abs(values[i]) < Float.MAX_VALUE) {
        found = values[i];
        sum += attention[i];
      }
    }
    return found;
  }

  /** Sorts keys that hold a value in single precision above its row, which needs no objects. */
  private static int[] sorted(double[] values, int[] rows) {
    long[] keys = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double value = values[rows[i]];
      int bits =
          Float.floatToIntBits(Double.isNaN(value) ? Float.NEGATIVE_INFINITY : (float) value);
      keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | rows[i];
    }
    Arrays.sort(keys);
    int[] sorted = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      sorted[i] = (int) keys[i];
    }
    return sorted;
  }
}
