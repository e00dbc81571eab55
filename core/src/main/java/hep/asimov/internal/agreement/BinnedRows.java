package hep.asimov.internal.agreement;

import java.util.Arrays;

/** The reference's rows in the bins of one quantity, found once for the many sums over them. */
final class BinnedRows {
  final Binning bins;

  private final double[] values;

  /** Empty for more bins than a byte can number, which have few rows. */
  private final byte[] found;

  BinnedRows(Binning bins, double[] values) {
    this.bins = bins;
    this.values = values;
    found = new byte[bins.count < Byte.MAX_VALUE ? values.length : 0];
    for (int row = 0; row < found.length; row++) {
      found[row] = (byte) bins.of(values[row]);
    }
  }

  int binOf(int row) {
    return bins.of(values[row]);
  }

  double[] sums(double[] weights) {
    if (found.length == 0) {
      return bins.sums(values, weights);
    }
    double[] sums = new double[bins.count + 1];
    for (int row = 0; row < found.length; row++) {
      sums[found[row]] += weights[row];
    }
    return Arrays.copyOf(sums, bins.count);
  }
}
