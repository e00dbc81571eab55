package hep.asimov.examples.toy;

import hep.asimov.analysis.ConvergenceResult;
import hep.asimov.analysis.ToyResult;
import hep.asimov.checks.ConvergenceFit;
import hep.asimov.checks.ConvergenceStep;
import hep.asimov.report.Report;
import hep.asimov.toys.AsymptoticDistribution;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Statistic;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Our figures beside the paper's. */
final class PaperReport {
  private final PaperFigures figures;
  private final ConvergenceResult study;

  PaperReport(PaperFigures figures) {
    this.figures = figures;
    study = figures.convergence();
  }

  String summary() {
    return Stream.of(comparison(), toys())
            .map(
                table ->
                    table.stream()
                        .map(row -> String.join(" | ", row) + "\n")
                        .collect(Collectors.joining()))
            .collect(Collectors.joining("\n"))
        + figures.warnings().stream()
            .map(warning -> "\nWarning: " + warning)
            .collect(Collectors.joining());
  }

  Report page() {
    List<List<String>> comparison = comparison();
    List<List<String>> toys = toys();
    PaperPlots plots = new PaperPlots(figures);
    return new Report("The paper's demonstration")
        .paragraph(
            "R. Coelho Lopes de Sa and J. Sandesara, Finite Asimov Sample Construction in Unbinned Neural Simulation-Based Inference (2026).")
        .warnings(figures.warnings())
        .table(comparison.get(0), comparison.subList(1, comparison.size()))
        .figure(plots.overview())
        .heading("Figure 1: scans")
        .figure(plots.conventionalScans())
        .figure(plots.normalisedScans())
        .heading("Figure 2: toys")
        .table(toys.get(0), toys.subList(1, toys.size()))
        .figure(plots.conventionalToys())
        .figure(plots.normalisedToys(Statistic.Q0))
        .figure(plots.normalisedToys(Statistic.BEST));
  }

  private List<List<String>> comparison() {
    ConvergenceStep smallest = study.normalised().get(0);
    ConvergenceStep largest = study.conventional().get(study.conventional().size() - 1);
    double closure =
        study.normalised().stream()
            .flatMap(step -> step.fits().stream())
            .mapToDouble(fit -> Math.abs(fit.best() - 1))
            .max()
            .orElseThrow();
    return List.of(
        List.of("Figure", "Paper", "Here"),
        List.of(
            "q0, M = " + PaperFigures.count(study.points()),
            "3.24",
            format("%.4f +- %.4f", study.whole().q0(), study.whole().q0Error())),
        List.of(
            "q0, M = " + smallest.size() + ": mean and spread",
            "3.20 +- 0.11",
            spread(smallest.of(ConvergenceFit::q0))),
        List.of("normalised best mu: farthest from 1", "", format("%.0e", closure)),
        List.of(
            "conventional best mu, M = " + PaperFigures.count(largest.size()),
            "spread 0.09 at 2,000,000",
            spread(largest.of(ConvergenceFit::best))),
        List.of(
            "q0, " + PaperFigures.COMPRESSED_POINTS + " compressed events",
            "",
            format(
                "%.4f; error on t %.0e",
                figures.compressed().expected().q0(),
                figures.compressed().compression().orElseThrow().error())));
  }

  private List<List<String>> toys() {
    AsymptoticDistribution q0 = figures.model().nominal().get(Statistic.Q0).asymptotic();
    AsymptoticDistribution best = figures.model().nominal().get(Statistic.BEST).asymptotic();
    return List.of(
        List.of("Toys", "Asymptotic", "Model", "Simulator"),
        row("made, failed", "", toys -> toys.nominal().count() + ", " + toys.nominal().failed()),
        row(
            "mean q0",
            format("%.3f", q0.mean()),
            toys -> mean(toys.nominal().get(Statistic.Q0).toys())),
        row(
            "median q0",
            format("%.3f", q0.quantile(0.5)),
            toys -> median(toys.nominal().get(Statistic.Q0).toys())),
        row(
            "mean best mu",
            format("%.3f", best.mean()),
            toys -> mean(toys.nominal().get(Statistic.BEST).toys())),
        row(
            "largest gap in cumulative q0",
            "",
            toys -> format("%.3f", toys.nominal().get(Statistic.Q0).distance())),
        row("cells", "", toys -> String.valueOf(toys.form().cells())),
        row("error of the cells on t", "", toys -> format("%.2f%%", 100 * toys.form().error())),
        row("noise of the samples / sigma", "", toys -> format("%.2f", toys.form().sampleError())));
  }

  private List<String> row(String label, String asymptotic, Function<ToyResult, String> cell) {
    return List.of(label, asymptotic, cell.apply(figures.model()), cell.apply(figures.simulator()));
  }

  private static String spread(Distribution values) {
    return format("%.2f +- %.2f", values.mean(), values.deviation());
  }

  private static String mean(Distribution values) {
    return format("%.4f +- %.4f", values.mean(), values.meanError());
  }

  private static String median(Distribution values) {
    return format("%.3f +- %.3f", values.median(), values.quantileError(0.5));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
