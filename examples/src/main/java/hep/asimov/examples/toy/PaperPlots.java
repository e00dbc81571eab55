package hep.asimov.examples.toy;

import hep.asimov.analysis.internal.converge.Convergence;
import hep.asimov.analysis.internal.converge.ConvergenceReport;
import hep.asimov.analysis.internal.converge.Step;
import hep.asimov.analysis.internal.converge.Trial;
import hep.asimov.analysis.internal.output.Terminal;
import hep.asimov.analysis.internal.report.Figure;
import hep.asimov.analysis.internal.report.Ink;
import hep.asimov.internal.inference.Section;
import hep.asimov.internal.toys.Distribution;
import hep.asimov.internal.toys.Statistic;
import hep.asimov.internal.toys.Wald;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The paper's two figures, and one that puts the three kinds of sample side by side. */
final class PaperPlots {
  private static final int BINS = 40;

  private final Paper.Figures figures;
  private final Convergence study;

  PaperPlots(Paper.Figures figures) {
    this.figures = figures;
    study = figures.convergence();
  }

  /** The distributions that the asymptotic formulae expect from an Asimov sample's fit. */
  Wald prediction(Statistic statistic, Trial asimov) {
    double sigma =
        statistic == Statistic.BEST ? asimov.error() : asimov.best() / Math.sqrt(asimov.q0());
    return new Wald(statistic, 0, asimov.best(), sigma, study.parameter());
  }

  Figure overview() {
    Figure figure =
        new Figure(
                "overview",
                "The expected scan, from "
                    + study.repetitions()
                    + " independent samples of each kind",
                "signal strength μ",
                "t = −2 Δ log L")
            .xRange(0, 2)
            .yRange(0, 4)
            .caption(
                "The compressed sample stands for the "
                    + Terminal.count(study.points())
                    + " events of the large reference.");
    addScans(
        figure,
        "weighted simulation",
        study.conventional().get(study.conventional().size() - 1),
        Ink.ORANGE);
    addScans(figure, "normalised reference", study.normalised().get(0), Ink.SKY);
    return addCompressed(figure);
  }

  Figure conventionalScans() {
    return ConvergenceReport.scans(study, "conventional", study.conventional());
  }

  Figure normalisedScans() {
    return addCompressed(ConvergenceReport.scans(study, "normalised", study.normalised()));
  }

  Figure conventionalToys() {
    return withToys(
        predictions(Statistic.Q0, "conventional", study.conventional()), Paper.Toys::q0);
  }

  Figure normalisedToys(Statistic statistic) {
    Figure figure = predictions(statistic, "normalised", study.normalised());
    Function<Paper.Toys, Distribution> toys =
        statistic == Statistic.Q0 ? Paper.Toys::q0 : Paper.Toys::best;
    addPrediction(figure, compressedLabel(), statistic, figures.compressed(), Ink.GREEN);
    return withToys(figure, toys);
  }

  private Figure predictions(Statistic statistic, String kind, List<Step> steps) {
    String name = statistic == Statistic.Q0 ? "q0" : "best mu";
    Figure figure =
        new Figure(
                "toys-" + name + "-" + kind,
                "Toys, and what " + kind + " samples predict",
                name,
                "probability / bin")
            .caption(
                "The curves are the asymptotic predictions of the first repetition. A sample whose best mu is at a limit predicts nothing.");
    List<Integer> shown = List.of(0, steps.size() / 2, steps.size() - 1);
    List<Ink> inks = List.of(Ink.BLUE, Ink.ORANGE, Ink.RED);
    for (int i = 0; i < shown.size(); i++) {
      Step step = steps.get(shown.get(i));
      addPrediction(
          figure,
          "M = " + Terminal.count(step.size()),
          statistic,
          step.trials().get(0),
          inks.get(i));
    }
    return statistic == Statistic.Q0
        ? figure.logY().yRange(2.0 / figures.model().q0().count(), 1)
        : figure.yRange(0, Double.NaN);
  }

  private void addPrediction(
      Figure figure, String label, Statistic statistic, Trial asimov, Ink ink) {
    if (!asimov.atLimit()) {
      double[] edges = edges(statistic == Statistic.Q0 ? Paper.Toys::q0 : Paper.Toys::best);
      double[] shares = perBin(edges, prediction(statistic, asimov)::below);
      figure.line(label, middles(edges), shares, ink);
    }
  }

  private Figure withToys(Figure figure, Function<Paper.Toys, Distribution> statistic) {
    double[] edges = edges(statistic);
    Distribution own = statistic.apply(figures.model());
    Distribution simulated = statistic.apply(figures.simulator());
    double[] shares = perBin(edges, edge -> (double) simulated.below(edge) / simulated.count());
    return figure
        .xRange(0, edges[BINS])
        .steps(
            "model toys",
            edges,
            perBin(edges, edge -> (double) own.below(edge) / own.count()),
            Ink.GREY)
        .points(
            "simulator toys",
            middles(edges),
            shares,
            Arrays.stream(shares).map(share -> Math.sqrt(share / simulated.count())).toArray(),
            Ink.BLACK);
  }

  private double[] edges(Function<Paper.Toys, Distribution> statistic) {
    double top = statistic.apply(figures.model()).quantile(0.999);
    return IntStream.rangeClosed(0, BINS).mapToDouble(i -> top * i / BINS).toArray();
  }

  private static double[] middles(double[] edges) {
    return IntStream.range(0, BINS).mapToDouble(i -> (edges[i] + edges[i + 1]) / 2).toArray();
  }

  private static double[] perBin(double[] edges, DoubleUnaryOperator below) {
    return IntStream.range(0, BINS)
        .mapToDouble(i -> below.applyAsDouble(edges[i + 1]) - below.applyAsDouble(edges[i]))
        .toArray();
  }

  private static void addScans(Figure figure, String kind, Step step, Ink ink) {
    String label = kind + ", " + Terminal.count(step.size()) + " events";
    for (Trial trial : step.trials()) {
      figure.line(label, trial.scan().values(), trial.scan().t(), ink);
      label = "";
    }
  }

  private Figure addCompressed(Figure figure) {
    Section.Scan scan = figures.compressed().scan();
    return figure.points(
        compressedLabel(), scan.values(), scan.t(), new double[scan.t().length], Ink.BLACK);
  }

  private static String compressedLabel() {
    return "compressed, " + Paper.COMPRESSED_POINTS + " events";
  }
}
