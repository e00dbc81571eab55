package hep.asimov.examples.toy;

import hep.asimov.analysis.ConvergenceResult;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.ToyResult;
import hep.asimov.checks.ConvergenceFit;
import hep.asimov.fit.Findings;
import hep.asimov.toys.AsymptoticDistribution;
import hep.asimov.toys.Statistic;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What the paper's demonstration gives here.
 *
 * @param compressed the results on {@link #COMPRESSED_POINTS} chosen events
 */
record PaperFigures(
    ConvergenceResult convergence, Result compressed, ToyResult model, ToyResult simulator) {
  static final int COMPRESSED_POINTS = 8;

  /** What the asymptotic formulae expect of a statistic, given an Asimov sample's fit. */
  AsymptoticDistribution prediction(Statistic statistic, ConvergenceFit asimov) {
    double sigma =
        statistic == Statistic.BEST ? asimov.error() : asimov.best() / Math.sqrt(asimov.q0());
    return new AsymptoticDistribution(statistic, 0, asimov.best(), sigma, convergence.parameter());
  }

  ConvergenceFit compressedFit() {
    Findings found = compressed.expected();
    return new ConvergenceFit(
        found.q0(),
        found.q0Error(),
        found.best("mu"),
        found.error("mu"),
        false,
        found.profile("mu").scan());
  }

  List<String> warnings() {
    return Stream.of(convergence, compressed, model, simulator)
        .flatMap(result -> result.warnings().stream())
        .distinct()
        .toList();
  }

  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
