package hep.asimov.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.checks.Verdict;
import hep.asimov.internal.Numbers;
import hep.asimov.toys.Distribution;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The shares of a process in bins of one quantity: simulated, and as the reweighted reference has
 * them.
 */
final class ShareHistograms {
  private static final int MOST_BINS = 20;
  private static final int LEAST_IN_BIN = 50;
  private static final double FALSE_ALARMS =
      2 * NormalDistribution.of(0, 1).survivalProbability(Checks.SIGNIFICANT);

  /** The mean of the quantity over a bin's simulated events. */
  final double[] centres;

  final double[] simulated;
  final double[] model;
  final double[] simulatedVariances;
  private final double[] modelVariances;

  /** A bin reaches up to and includes its cut; the last has none. */
  ShareHistograms(
      ProcessEvents process, Function<ProcessEvents.Side, double[]> quantity, double[] cuts) {
    centres = new double[cuts.length + 1];
    simulated = centres.clone();
    model = centres.clone();
    simulatedVariances = centres.clone();
    modelVariances = centres.clone();
    double[] values = quantity.apply(process.model);
    for (int row = 0; row < values.length; row++) {
      int bin = bin(cuts, values[row]);
      double share = process.model.shares()[row];
      model[bin] += share;
      modelVariances[bin] += share * share;
    }
    // A bin that the reference has missed by chance shows no variance; the simulated events do.
    double[] foreseen = new double[centres.length];
    double highest = Arrays.stream(process.model.ratios()).max().orElseThrow();
    double squares = Arrays.stream(process.referenceWeights).map(weight -> weight * weight).sum();
    ProcessEvents.Side sample = process.simulated.orElseThrow();
    values = quantity.apply(sample);
    for (int row = 0; row < values.length; row++) {
      int bin = bin(cuts, values[row]);
      double share = sample.shares()[row];
      simulated[bin] += share;
      simulatedVariances[bin] += share * share;
      centres[bin] += share * values[row];
      foreseen[bin] += share * Math.min(highest, sample.ratios()[row]) * squares;
    }
    Arrays.setAll(centres, bin -> centres[bin] / simulated[bin]);
    Arrays.setAll(modelVariances, bin -> Math.max(modelVariances[bin], foreseen[bin]));
  }

  /** Bins with equally many simulated events, as far as equal values allow. */
  static ShareHistograms inQuantiles(
      ProcessEvents process, Function<ProcessEvents.Side, double[]> quantity) {
    ProcessEvents.Side sample = process.simulated.orElseThrow();
    double events = Math.min(sample.effectiveSize(), process.model.effectiveSize());
    int bins = (int) Math.max(2, Math.min(MOST_BINS, events / LEAST_IN_BIN));
    Distribution values = new Distribution(quantity.apply(sample));
    double[] cuts =
        IntStream.range(1, bins)
            .mapToDouble(i -> values.quantile((double) i / bins))
            .map(cut -> cut == values.quantile(1) ? Math.nextDown(cut) : cut)
            .map(cut -> cut + 0.0)
            .distinct()
            .sorted()
            .toArray();
    return new ShareHistograms(process, quantity, cuts);
  }

  /** Simulated over predicted. */
  double[] ratios() {
    return each(bin -> simulated[bin] / model[bin]);
  }

  double[] ratioErrors() {
    return each(bin -> Math.sqrt(variance(bin)) / Math.abs(model[bin]));
  }

  /** Relative to the mean of the two, so that it stays finite. */
  double deviation(int bin) {
    return (simulated[bin] - model[bin]) / mean(bin);
  }

  double deviationError(int bin) {
    return Math.sqrt(variance(bin)) / mean(bin);
  }

  /** Judges the root mean square of the deviations, less what noise alone gives. */
  Check check(Check.Kind kind, String subject, double tolerance) {
    int filled = (int) filled().count();
    if (filled < 2) {
      return Checks.unmeasured(kind, subject, Verdict.SKIPPED, "every event has the same value");
    }
    double noise = (filled - 1.0) / filled;
    double square =
        sum(bin -> (Math.pow(simulated[bin] - model[bin], 2) - noise * variance(bin)) / mean(bin));
    double size = Math.sqrt(Math.max(0, square));
    double squareError =
        Math.sqrt(
            sum(
                bin -> {
                  double relative = variance(bin) / mean(bin);
                  return 2 * relative * relative + 4 * relative * mean(bin) * size * size;
                }));
    double error = (Math.sqrt(size * size + 2 * squareError) - size) / 2;
    double chiSquare = chiSquare();
    return Checks.of(
        kind,
        subject,
        size,
        error,
        tolerance,
        ChiSquaredDistribution.of(filled - 1).survivalProbability(chiSquare) < FALSE_ALARMS,
        "off by "
            + Checks.percent(size, error)
            + " rms; chi2 / ndf = "
            + Numbers.show(chiSquare, 3)
            + " / "
            + (filled - 1));
  }

  /**
   * Both sides were scaled to 1, so a common factor is fitted: that makes it χ² for any weights.
   */
  private double chiSquare() {
    double cross = sum(bin -> (simulated[bin] - model[bin]) * mean(bin) / variance(bin));
    return Math.max(
        0,
        sum(bin -> Math.pow(simulated[bin] - model[bin], 2) / variance(bin))
            - cross * cross / sum(bin -> mean(bin) * mean(bin) / variance(bin)));
  }

  private double mean(int bin) {
    return (simulated[bin] + Math.abs(model[bin])) / 2;
  }

  private double variance(int bin) {
    return simulatedVariances[bin] + modelVariances[bin];
  }

  private IntStream filled() {
    return IntStream.range(0, centres.length).filter(bin -> variance(bin) > 0);
  }

  private double sum(IntToDoubleFunction ofBin) {
    return filled().mapToDouble(ofBin).sum();
  }

  private double[] each(IntToDoubleFunction ofBin) {
    return IntStream.range(0, centres.length).mapToDouble(ofBin).toArray();
  }

  private static int bin(double[] cuts, double value) {
    int found = Arrays.binarySearch(cuts, value + 0.0);
    return found >= 0 ? found : -found - 1;
  }
}
