package hep.asimov.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.checks.Verdict;
import hep.asimov.data.Notice;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.toys.Distribution;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/** The checks of one process's ratio by itself. */
final class RatioChecks {
  private static final double TAIL = 0.01;
  private static final int LEAST_IN_TAIL = 100;

  /** A tail holds few events, so it may be off by this many tolerances. */
  private static final double TAIL_LENIENCY = 5;

  /** A ratio that is higher by less than this is the same one, rounded differently. */
  private static final double ROUNDING = 1e-5;

  private final ProcessEvents process;
  private final double tolerance;
  private final ValidationEvidence evidence;

  RatioChecks(ProcessEvents process, double tolerance, ValidationEvidence evidence) {
    this.process = process;
    this.tolerance = tolerance;
    this.evidence = evidence;
  }

  void run() {
    evidence.add(normalisation());
    evidence.add(coverage());
    evidence.add(outputs());
    if (process.simulated.isPresent()) {
      calibration();
      tails(process.simulated.orElseThrow());
    } else {
      Stream.of(Check.Kind.CALIBRATION, Check.Kind.FEATURES, Check.Kind.TAILS)
          .forEach(
              kind ->
                  evidence.add(
                      Checks.unmeasured(
                          kind, process.label, Verdict.UNDECIDED, "the process has no 'sample'")));
    }
  }

  private Check normalisation() {
    double error =
        Math.abs(process.normaliser)
            * Math.sqrt(
                process.model.sum(
                    row ->
                        Math.pow(process.model.shares()[row] - process.referenceWeights[row], 2)));
    return Checks.of(
        Check.Kind.NORMALISATION,
        process.label,
        process.normaliser - 1,
        error,
        tolerance,
        "Z = " + Rounding.withError(process.normaliser, error));
  }

  private void calibration() {
    ShareHistograms histograms = ShareHistograms.inQuantiles(process, ProcessEvents.Side::ratios);
    Check check = histograms.check(Check.Kind.CALIBRATION, process.label, tolerance);
    evidence.add(check);
    if (check.verdict() != Verdict.SKIPPED) {
      evidence.calibrations.add(ValidationEvidence.Reweighting.of(process.label, histograms));
    }
  }

  private void tails(ProcessEvents.Side sample) {
    Distribution ratios = new Distribution(sample.ratios());
    if (ratios.quantile(0) == ratios.quantile(1)) {
      evidence.add(
          Checks.unmeasured(
              Check.Kind.TAILS, process.label, Verdict.SKIPPED, "every event has the same value"));
      return;
    }
    double share = Math.min(0.5, Math.max(TAIL, LEAST_IN_TAIL / sample.effectiveSize()));
    evidence.add(tail("low", ratios.quantile(share), 0));
    evidence.add(tail("high", Math.nextDown(ratios.quantile(1 - share)), 1));
  }

  private Check tail(String side, double cut, int bin) {
    ShareHistograms halves =
        new ShareHistograms(process, ProcessEvents.Side::ratios, new double[] {cut + 0.0});
    return Checks.of(
        Check.Kind.TAILS,
        process.label + ", " + side,
        halves.deviation(bin),
        halves.deviationError(bin),
        TAIL_LENIENCY * tolerance,
        "off by "
            + Checks.percent(halves.deviation(bin), halves.deviationError(bin))
            + " in the "
            + Checks.percent(halves.simulated[bin])
            + " of events with r / Z "
            + (bin == 0 ? "below " : "above ")
            + Numbers.show(cut, 3));
  }

  private Check coverage() {
    DoubleSummaryStatistics shares =
        Arrays.stream(process.model.shares()).map(Math::abs).summaryStatistics();
    double heaviest = shares.getMax() / shares.getSum();
    double highest = Arrays.stream(process.model.ratios()).max().orElseThrow() * (1 + ROUNDING);
    double beyond = simulatedShare(ratio -> ratio > highest);
    return Checks.of(
        Check.Kind.COVERAGE,
        process.label,
        Math.max(heaviest, beyond),
        beyond > heaviest ? shareError(beyond) : 0,
        tolerance,
        "effective size "
            + Math.round(process.model.effectiveSize())
            + "; the heaviest event carries "
            + Checks.percent(heaviest)
            + (process.simulated.isEmpty()
                ? ""
                : "; " + Checks.percent(beyond) + " lies beyond the highest ratio"));
  }

  private Check outputs() {
    List<Notice> doubts = process.ratio.notices();
    if (!doubts.isEmpty()) {
      return Checks.unmeasured(
          Check.Kind.OUTPUTS, process.label, Verdict.FAIL, doubts.get(0).text());
    }
    double impossible = simulatedShare(ratio -> ratio <= 0);
    return Checks.of(
        Check.Kind.OUTPUTS,
        process.label,
        impossible,
        shareError(impossible),
        tolerance,
        "no score saturates"
            + (impossible == 0
                ? ""
                : "; "
                    + Checks.percent(impossible)
                    + " of the simulated events have no positive ratio"));
  }

  private double simulatedShare(DoublePredicate ofRatio) {
    return process
        .simulated
        .map(
            sample ->
                sample.sum(row -> ofRatio.test(sample.ratios()[row]) ? sample.shares()[row] : 0))
        .orElse(0.0);
  }

  private double shareError(double share) {
    return process.simulated.map(sample -> Math.sqrt(share / sample.effectiveSize())).orElse(0.0);
  }
}
