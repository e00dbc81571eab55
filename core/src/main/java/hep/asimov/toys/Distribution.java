package hep.asimov.toys;

import java.util.Arrays;

/** One statistic over many toys. Its numbers are NaN where no toy was fitted. */
public final class Distribution {
  /** Equal counts give statistics that differ by the fits' rounding, and must count as equal. */
  private static final double TIE = 1e-6;

  private final double[] sorted;
  private final int failed;
  private final double mean;
  private final double deviation;

  /** NaN stands for a failed toy. */
  public Distribution(double[] values) {
    double[] all = values.clone();
    Arrays.sort(all);
    int count = all.length;
    while (count > 0 && Double.isNaN(all[count - 1])) {
      count--;
    }
    sorted = Arrays.copyOf(all, count);
    failed = all.length - count;
    double sum = 0;
    for (double value : sorted) {
      sum += value;
    }
    mean = sum / count;
    double squares = 0;
    for (double value : sorted) {
      squares += (value - mean) * (value - mean);
    }
    deviation = count > 1 ? Math.sqrt(squares / (count - 1)) : Double.NaN;
  }

  /** Of the toys that were fitted. */
  public int count() {
    return sorted.length;
  }

  public double mean() {
    return mean;
  }

  public double deviation() {
    return deviation;
  }

  public double meanError() {
    return deviation / Math.sqrt(count());
  }

  public double median() {
    return quantile(0.5);
  }

  /** The least value that this share of the toys does not exceed. */
  public double quantile(double share) {
    return count() == 0
        ? Double.NaN
        : sorted[Math.max(0, Math.min(count() - 1, (int) Math.ceil(share * count()) - 1))];
  }

  /** Half the distance between the quantiles one binomial error to either side. */
  public double quantileError(double share) {
    double error = Math.sqrt(share * (1 - share) / count());
    return (quantile(share + error) - quantile(share - error)) / 2;
  }

  /** The p-value of a test statistic: ties count. */
  public Fraction atLeast(double statistic) {
    return Double.isNaN(statistic)
        ? new Fraction(0, 0, count() + failed)
        : new Fraction(count() - below(statistic - tie(statistic)), count(), failed);
  }

  public Fraction atMost(double statistic) {
    return new Fraction(below(statistic + tie(statistic)), count(), failed);
  }

  /** The fitted toys' values in rising order. */
  public double[] values() {
    return sorted.clone();
  }

  /** How many toys lie below the bound. */
  public int below(double bound) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** How far another value may lie from this one and still count as equal. */
  public static double tie(double statistic) {
    return TIE * (1 + Math.abs(statistic));
  }
}
