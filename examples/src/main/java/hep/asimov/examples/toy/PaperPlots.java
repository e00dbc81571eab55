package hep.asimov.examples.toy;

import hep.asimov.analysis.ConvergenceResult;
import hep.asimov.checks.ConvergenceFit;
import hep.asimov.checks.ConvergenceStep;
import hep.asimov.fit.ProfileScan;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The paper's two figures, and one that puts the three kinds of sample side by side. */
final class PaperPlots {
  private static final int BINS = 40;

  private final PaperFigures figures;
  private final ConvergenceResult study;

  PaperPlots(PaperFigures figures) {
    this.figures = figures;
    study = figures.convergence();
  }

  Figure overview() {
    Figure figure =
        new Figure(
                "overview",
                "The expected scan, from "
                    + study.options().repetitions()
                    + " independent samples of each kind",
                "signal strength μ",
                "t = −2 Δ log L")
            .xRange(0, 2)
            .yRange(0, 4)
            .caption(
                "The compressed sample stands for the "
                    + PaperFigures.count(figures.model().points())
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
    return scans("conventional");
  }

  Figure normalisedScans() {
    return addCompressed(scans("normalised"));
  }

  private Figure scans(String kind) {
    return study.report().figures().stream()
        .filter(figure -> figure.name().equals("scans-" + kind))
        .findFirst()
        .orElseThrow();
  }

  Figure conventionalToys() {
    return withToys(predictions(Statistic.Q0, "conventional", study.conventional()), Statistic.Q0);
  }

  Figure normalisedToys(Statistic statistic) {
    Figure figure = predictions(statistic, "normalised", study.normalised());

    addPrediction(figure, compressedLabel(), statistic, figures.compressedFit(), Ink.GREEN);
    return withToys(figure, statistic);
  }

  private Figure predictions(Statistic statistic, String kind, List<ConvergenceStep> steps) {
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
      ConvergenceStep step = steps.get(shown.get(i));
      addPrediction(
          figure,
          "M = " + PaperFigures.count(step.size()),
          statistic,
          step.fits().get(0),
          inks.get(i));
    }
    return statistic == Statistic.Q0
        ? figure.logY().yRange(2.0 / figures.model().nominal().count(), 1)
        : figure.yRange(0, Double.NaN);
  }

  private void addPrediction(
      Figure figure, String label, Statistic statistic, ConvergenceFit asimov, Ink ink) {
    if (!asimov.atLimit()) {
      double[] edges = edges(statistic);
      double[] shares = perBin(edges, figures.prediction(statistic, asimov)::below);
      figure.line(label, Figure.middles(edges), shares, ink);
    }
  }

  private Figure withToys(Figure figure, Statistic statistic) {
    double[] edges = edges(statistic);
    Distribution own = figures.model().nominal().get(statistic).toys();
    Distribution simulated = figures.simulator().nominal().get(statistic).toys();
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
            Figure.middles(edges),
            shares,
            Arrays.stream(shares).map(share -> Math.sqrt(share / simulated.count())).toArray(),
            Ink.BLACK);
  }

  private double[] edges(Statistic statistic) {
    double top = figures.model().nominal().get(statistic).toys().quantile(0.999);
    return IntStream.rangeClosed(0, BINS).mapToDouble(i -> top * i / BINS).toArray();
  }

  private static double[] perBin(double[] edges, DoubleUnaryOperator below) {
    return IntStream.range(0, BINS)
        .mapToDouble(i -> below.applyAsDouble(edges[i + 1]) - below.applyAsDouble(edges[i]))
        .toArray();
  }

  private static void addScans(Figure figure, String kind, ConvergenceStep step, Ink ink) {
    String label = kind + ", " + PaperFigures.count(step.size()) + " events";
    for (ConvergenceFit trial : step.fits()) {
      figure.line(label, trial.scan().values(), trial.scan().t(), ink);
      label = "";
    }
  }

  private Figure addCompressed(Figure figure) {
    ProfileScan scan = figures.compressedFit().scan();
    return figure.points(
        compressedLabel(), scan.values(), scan.t(), new double[scan.t().length], Ink.BLACK);
  }

  private static String compressedLabel() {
    return "compressed, " + PaperFigures.COMPRESSED_POINTS + " events";
  }
}
