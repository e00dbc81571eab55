package hep.asimov.examples.toy;

import hep.asimov.analysis.internal.converge.Convergence;
import hep.asimov.analysis.internal.converge.ConvergenceReport;
import hep.asimov.analysis.internal.converge.Step;
import hep.asimov.analysis.internal.converge.Trial;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.analysis.internal.output.Rounding;
import hep.asimov.analysis.internal.output.StudyOutput;
import hep.asimov.analysis.internal.output.Terminal;
import hep.asimov.analysis.internal.report.Report;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.toys.Comparison;
import hep.asimov.internal.toys.Statistic;
import hep.asimov.internal.toys.Wald;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Our figures beside the paper's. */
final class PaperReport {
  private final Paper.Figures figures;
  private final Convergence study;
  private final PaperPlots plots;

  PaperReport(Paper.Figures figures) {
    this.figures = figures;
    study = figures.convergence();
    plots = new PaperPlots(figures);
  }

  StudyOutput output(AnalysisFile analysis, long seed) {
    List<List<String>> comparison = comparison();
    List<List<String>> toys = toys();
    Report report =
        new Report("The paper's demonstration")
            .paragraph(
                "R. Coelho Lopes de Sa and J. Sandesara, Finite Asimov Sample Construction in Unbinned Neural Simulation-Based Inference (2026).")
            .warnings(figures.warnings())
            .table(comparison.get(0), comparison.subList(1, comparison.size()))
            .figure(plots.overview())
            .heading("Figure 1: scans")
            .figure(plots.conventionalScans())
            .figure(plots.normalisedScans())
            .figure(ConvergenceReport.q0(study))
            .figure(ConvergenceReport.best(study))
            .heading("Figure 2: toys")
            .table(toys.get(0), toys.subList(1, toys.size()))
            .figure(plots.conventionalToys())
            .figure(plots.normalisedToys(Statistic.Q0))
            .figure(plots.normalisedToys(Statistic.BEST));
    Map<String, Object> json =
        Json.object(
            "convergence",
            study.toJson(),
            "compressed",
            Json.object(
                "points",
                Paper.COMPRESSED_POINTS,
                "q0",
                figures.compressed().q0(),
                "error",
                figures.compressionError()),
            "model_toys",
            toJson(figures.model()),
            "simulator_toys",
            toJson(figures.simulator()));
    return StudyOutput.of(
        analysis,
        seed,
        figures.warnings(),
        Terminal.table(comparison)
            + "\n"
            + Terminal.table(toys)
            + Terminal.warnings(figures.warnings()),
        "paper",
        json,
        study.objects(),
        report);
  }

  /** The largest difference between the toys' cumulative distribution of q0 and the prediction. */
  double distance(Paper.Toys toys) {
    return new Comparison(toys.q0(), plots.prediction(Statistic.Q0, study.whole())).distance();
  }

  private List<List<String>> comparison() {
    Step smallest = study.normalised().get(0);
    Step largest = study.conventional().get(study.conventional().size() - 1);
    double closure =
        study.normalised().stream()
            .flatMapToDouble(
                step -> Arrays.stream(step.values(trial -> Math.abs(trial.best() - 1))))
            .max()
            .orElseThrow();
    return List.of(
        List.of("Figure", "Paper", "Here"),
        List.of(
            "q0, M = " + Terminal.count(study.points()),
            "3.24",
            Rounding.withError(study.whole().q0(), study.whole().q0Error())),
        List.of(
            "q0, M = " + smallest.size() + ": mean and spread",
            "3.20 +- 0.11",
            Rounding.withError(smallest.of(Trial::q0).mean(), smallest.of(Trial::q0).deviation())),
        List.of("normalised best mu: farthest from 1", "", Numbers.show(closure, 1)),
        List.of(
            "conventional best mu, M = " + Terminal.count(largest.size()),
            "spread 0.09 at 2,000,000",
            Rounding.withError(
                largest.of(Trial::best).mean(), largest.of(Trial::best).deviation())),
        List.of(
            "q0, " + Paper.COMPRESSED_POINTS + " compressed events",
            "",
            Rounding.toError(figures.compressed().q0(), study.whole().q0Error())
                + "; error on t "
                + Numbers.show(figures.compressionError(), 1)));
  }

  private List<List<String>> toys() {
    Wald q0 = plots.prediction(Statistic.Q0, study.whole());
    Wald best = plots.prediction(Statistic.BEST, study.whole());
    return List.of(
        List.of("Toys", "Asymptotic", "Model", "Simulator"),
        row("fitted, failed", "", toys -> toys.q0().count() + ", " + toys.failed()),
        row(
            "mean q0",
            Rounding.digits(q0.mean(), 4),
            toys -> Rounding.withError(toys.q0().mean(), toys.q0().meanError())),
        row(
            "median q0",
            Rounding.digits(q0.quantile(0.5), 4),
            toys -> Rounding.withError(toys.q0().median(), toys.q0().quantileError(0.5))),
        row(
            "mean best mu",
            Rounding.digits(best.mean(), 4),
            toys -> Rounding.withError(toys.best().mean(), toys.best().meanError())),
        row("largest gap in cumulative q0", "", toys -> Numbers.show(distance(toys), 2)),
        row("cells", "", toys -> String.valueOf(toys.form().cells())),
        row(
            "error of the cells on t",
            "",
            toys -> Numbers.show(100 * toys.form().error(), 1) + "%"),
        row("noise of the banks / sigma", "", toys -> Numbers.show(toys.form().bankError(), 2)));
  }

  private List<String> row(String label, String asymptotic, Function<Paper.Toys, String> cell) {
    return List.of(label, asymptotic, cell.apply(figures.model()), cell.apply(figures.simulator()));
  }

  private Map<String, Object> toJson(Paper.Toys toys) {
    return Json.object(
        "count",
        toys.q0().count() + toys.failed(),
        "failed",
        toys.failed(),
        "q0",
        Json.object(
            "mean", toys.q0().mean(), "median", toys.q0().median(), "distance", distance(toys)),
        "best",
        Json.object("mean", toys.best().mean(), "spread", toys.best().deviation()));
  }
}
