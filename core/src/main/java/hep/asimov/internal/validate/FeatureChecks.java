package hep.asimov.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.checks.Verdict;
import hep.asimov.toys.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The reweighted reference against each process's simulated events, feature by feature. */
final class FeatureChecks {
  private static final int PLOTTED_BINS = 30;
  private static final double UNPLOTTED_SHARE = 0.002;

  private FeatureChecks() {}

  /** For the processes of one channel that have samples; {@code label} names the feature. */
  static void run(
      List<ProcessEvents> processes,
      String feature,
      String label,
      double tolerance,
      ValidationEvidence evidence) {
    Function<ProcessEvents.Side, double[]> quantity = side -> side.events().columns.column(feature);
    DoubleSummaryStatistics all =
        Stream.concat(
                Stream.of(processes.get(0).model),
                processes.stream().flatMap(process -> process.simulated.stream()))
            .flatMapToDouble(side -> Arrays.stream(quantity.apply(side)))
            .summaryStatistics();
    double span = all.getMax() - all.getMin();
    if (span == 0 || !Double.isFinite(span)) {
      evidence.add(
          Checks.unmeasured(
              Check.Kind.FEATURES,
              label,
              Verdict.SKIPPED,
              span == 0
                  ? "every event has the same value"
                  : "the column has empty or infinite cells"));
      return;
    }
    double[] edges = plottedEdges(new Distribution(quantity.apply(processes.get(0).model)));
    List<ValidationEvidence.Shares> shares = new ArrayList<>();
    List<ValidationEvidence.Reweighting> reweightings = new ArrayList<>();
    for (ProcessEvents process : processes) {
      ShareHistograms quantiles = ShareHistograms.inQuantiles(process, quantity);
      evidence.add(quantiles.check(Check.Kind.FEATURES, process.label + ", " + feature, tolerance));
      reweightings.add(ValidationEvidence.Reweighting.of(process.label, quantiles));
      ShareHistograms even = new ShareHistograms(process, quantity, edges);
      shares.add(
          new ValidationEvidence.Shares(
              process.label,
              inner(even.model),
              inner(even.simulated),
              Arrays.stream(inner(even.simulatedVariances)).map(Math::sqrt).toArray()));
    }
    evidence.features.add(
        new ValidationEvidence.Feature(feature, label, edges, shares, reweightings));
  }

  private static double[] plottedEdges(Distribution values) {
    double low = values.quantile(UNPLOTTED_SHARE);
    double span = values.quantile(1 - UNPLOTTED_SHARE) - low;
    // Half a bin to spare at each end keeps the values of a discrete feature inside.
    double width = (span > 0 ? span : 1) / (PLOTTED_BINS - 1);
    return IntStream.rangeClosed(0, PLOTTED_BINS)
        .mapToDouble(i -> low + (i - 0.5) * width)
        .toArray();
  }

  private static double[] inner(double[] withFlowBins) {
    return Arrays.copyOfRange(withFlowBins, 1, withFlowBins.length - 1);
  }
}
