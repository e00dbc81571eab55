package hep.asimov.analysis.internal.validate;

import hep.asimov.analysis.internal.Loading;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.file.SampleSpec;
import hep.asimov.analysis.internal.report.Figure;
import hep.asimov.analysis.internal.report.Ink;
import hep.asimov.internal.Names;
import hep.asimov.internal.formula.DerivedNtuple;
import hep.asimov.internal.inference.Notes;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.toys.Distribution;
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

  /** A channel's features that all its samples have too. */
  static List<String> features(
      AnalysisFile analysis, ModelLayout layout, int channel, Notes notes) {
    List<String> features = new ArrayList<>(Loading.features(analysis, layout, channel));
    for (SampleSpec sample :
        analysis.channels().get(channel).samples(analysis.sources()).values()) {
      List<String> absent =
          features.stream()
              .filter(feature -> !DerivedNtuple.of(sample.ntuple()).has(feature))
              .toList();
      if (!absent.isEmpty()) {
        notes.warn(
            sample.ntuple().name()
                + " has no column "
                + Names.list(absent)
                + ", which is therefore not checked.");
      }
      features.removeAll(absent);
      sample.weight().ifPresent(weight -> features.removeIf(weight::equalsIgnoreCase));
    }
    return features;
  }

  /** For the processes of one channel that have samples; {@code label} names the feature. */
  static void run(
      List<ProcessEvents> processes,
      String feature,
      String label,
      double tolerance,
      Evidence evidence) {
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
          Check.unmeasured(
              Check.Kind.FEATURES,
              label,
              Verdict.SKIPPED,
              span == 0
                  ? "every event has the same value"
                  : "the column has empty or infinite cells"));
      return;
    }
    addDensities(
        processes,
        quantity,
        evidence.add(
            Check.Kind.FEATURES,
            new Figure(
                    "feature-" + label, "Distribution of " + label, feature, "share of the process")
                .yRange(0, Double.NaN)
                .caption("Lines are the reweighted reference, and points the simulated events.")));
    Figure ratios =
        evidence.add(
            Check.Kind.FEATURES,
            ValidationFigures.ratios(
                "feature-" + label + "-ratio", "Reweighting in " + label, feature, tolerance));
    for (int s = 0; s < processes.size(); s++) {
      ProcessEvents process = processes.get(s);
      Histograms histograms = Histograms.inQuantiles(process, quantity);
      evidence.add(
          histograms.check(Check.Kind.FEATURES, process.label + ", " + feature, tolerance));
      evidence.addRatios(
          histograms, process.label + " in " + feature, "features", process.label, feature);
      ratios.points(
          process.label,
          histograms.centres,
          histograms.ratios(),
          histograms.ratioErrors(),
          Ink.number(s));
    }
  }

  private static void addDensities(
      List<ProcessEvents> processes,
      Function<ProcessEvents.Side, double[]> quantity,
      Figure figure) {
    Distribution values = new Distribution(quantity.apply(processes.get(0).model));
    double low = values.quantile(UNPLOTTED_SHARE);
    double span = values.quantile(1 - UNPLOTTED_SHARE) - low;
    // Half a bin to spare at each end keeps the values of a discrete feature inside.
    double width = (span > 0 ? span : 1) / (PLOTTED_BINS - 1);
    double[] edges =
        IntStream.rangeClosed(0, PLOTTED_BINS).mapToDouble(i -> low + (i - 0.5) * width).toArray();
    double[] middles = IntStream.range(0, PLOTTED_BINS).mapToDouble(i -> low + i * width).toArray();
    for (int s = 0; s < processes.size(); s++) {
      Histograms histograms = new Histograms(processes.get(s), quantity, edges);
      figure
          .steps(processes.get(s).label, edges, inner(histograms.model), Ink.number(s))
          .points(
              "",
              middles,
              inner(histograms.simulated),
              Arrays.stream(inner(histograms.simulatedVariances)).map(Math::sqrt).toArray(),
              Ink.number(s));
    }
  }

  private static double[] inner(double[] withFlowBins) {
    return Arrays.copyOfRange(withFlowBins, 1, withFlowBins.length - 1);
  }
}
