package hep.asimov.toys;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A statistic's distribution in toys beside its asymptotic one. */
public record ToyComparison(Distribution toys, AsymptoticDistribution asymptotic) {
  private static final int BINS = 40;

  public Statistic statistic() {
    return asymptotic.statistic();
  }

  /** Of equal bins that hold every toy. */
  public double[] edges() {
    boolean empty = toys.count() == 0;
    double low = statistic() == Statistic.BEST && !empty ? toys.quantile(0) : 0;
    double span = empty ? 0 : toys.quantile(1) - low;
    double width =
        (span > 1e-9 * Math.abs(low) + 1e-300 ? 1.001 * span : Math.max(1, Math.abs(low))) / BINS;
    return IntStream.rangeClosed(0, BINS).mapToDouble(i -> low + i * width).toArray();
  }

  public double[] counts() {
    return perBin(toys::below);
  }

  public double[] asymptoticCounts() {
    return perBin(edge -> toys.count() * asymptotic.below(edge));
  }

  /** The largest difference of the two cumulative distributions at the bins' edges. */
  public double distance() {
    return Arrays.stream(edges())
        .map(edge -> Math.abs((double) toys.below(edge) / toys.count() - asymptotic.below(edge)))
        .max()
        .orElseThrow();
  }

  /** By more than 0.01 plus what chance gives once in a thousand times (Kolmogorov). */
  public boolean differ() {
    return distance() > 0.01 + 1.95 / Math.sqrt(toys.count());
  }

  private double[] perBin(DoubleUnaryOperator below) {
    double[] sums = Arrays.stream(edges()).map(below).toArray();
    return IntStream.range(0, BINS).mapToDouble(i -> sums[i + 1] - sums[i]).toArray();
  }
}
