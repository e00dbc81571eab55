package hep.asimov.analysis.internal.converge;

import hep.asimov.analysis.ConvergenceResult;
import hep.asimov.checks.ConvergenceFit;
import hep.asimov.checks.ConvergenceStep;
import hep.asimov.fit.ProfileScan;
import hep.asimov.internal.Rounding;
import hep.asimov.report.Cell;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import hep.asimov.report.Report;
import hep.asimov.report.Table;
import hep.asimov.report.internal.Terminal;
import hep.asimov.toys.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A convergence study for people: its table and its plots. */
final class ConvergenceReport {
  private static final List<Ink> SCAN_INKS = List.of(Ink.BLUE, Ink.PURPLE, Ink.ORANGE, Ink.RED);
  private static final String SIZE = "events M";

  private ConvergenceReport() {}

  static String summary(ConvergenceResult study) {

    return opening(study)
        + "\n\n"
        + table(study).text()
        + "\n"
        + closing(study)
        + "\n"
        + Terminal.warnings(study.warnings());
  }

  static void addTo(Report report, ConvergenceResult study) {
    report.paragraph(opening(study)).table(table(study)).paragraph(closing(study));
    if (!Double.isNaN(study.whole().q0())) {
      report.figure(q0(study)).figure(spread(study));
    }
    report.figure(best(study)).figure(scans(study, "normalised", study.normalised()));
    if (!study.conventional().isEmpty()) {
      report.figure(scans(study, "conventional", study.conventional()));
    }
  }

  /** The first repetition's scans at a few sizes, beside that of the whole reference. */
  static Figure scans(ConvergenceResult study, String kind, List<ConvergenceStep> steps) {
    ProfileScan whole = study.whole().scan();
    double[] values = whole.values();
    double highest = Arrays.stream(whole.t()).filter(Double::isFinite).max().orElse(1);
    Figure figure =
        new Figure(
                "scans-" + kind,
                "Scans of " + kind + " samples",
                study.parameter().name(),
                "t = −2 Δ log L")
            .yRange(0, 1.4 * highest)
            .caption(
                "The first repetition. The scan of a small sample may lie wholly above the plot.");
    if (values.length > 1) {
      figure.xRange(values[0], values[values.length - 1]);
    }
    int shown = Math.min(SCAN_INKS.size(), steps.size());
    for (int i = 0; i < shown; i++) {
      ConvergenceStep step = steps.get(i * (steps.size() - 1) / Math.max(1, shown - 1));
      ProfileScan scan = step.fits().get(0).scan();
      figure.line(
          "M = " + Cell.count(step.size()).shown(), scan.values(), scan.t(), SCAN_INKS.get(i));
    }
    return figure.dashed("whole reference", values, whole.t(), Ink.BLACK);
  }

  static Figure q0(ConvergenceResult study) {
    Figure figure = againstSize(study, "q0", "q0", ConvergenceFit::q0, study.whole().q0());
    // Small conventional samples give any q0 at all, and would flatten the rest.
    double widest =
        Arrays.stream(each(study.normalised(), step -> step.of(ConvergenceFit::q0).deviation()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return study.conventional().isEmpty()
        ? figure
        : figure.yRange(0, 2.5 * study.whole().q0() + widest);
  }

  static Figure best(ConvergenceResult study) {
    double value = study.parameter().value();
    double reach = (study.conventional().isEmpty() ? 1 : 4) * study.whole().error();
    return againstSize(
            study, "best", "best " + study.parameter().name(), ConvergenceFit::best, value)
        .yRange(Math.max(value - reach, study.parameter().lower() - reach / 20), value + reach);
  }

  private static Figure againstSize(
      ConvergenceResult study,
      String name,
      String label,
      ToDoubleFunction<ConvergenceFit> quantity,
      double limit) {
    Figure figure =
        new Figure(
                name, "Convergence of " + (name.equals(label) ? "" : "the ") + label, SIZE, label)
            .logX()
            .horizontal("", limit)
            .caption(
                "Mean and standard deviation of "
                    + study.options().repetitions()
                    + " repetitions; the line is the whole reference."
                    + (study.conventional().isEmpty()
                        ? ""
                        : " Small conventional samples may lie beyond the plot."));
    if (!study.conventional().isEmpty()) {
      double[] sizes = each(study.conventional(), ConvergenceStep::size);
      double[] means = each(study.conventional(), step -> step.of(quantity).mean());
      figure
          .errorBand(
              "",
              sizes,
              means,
              each(study.conventional(), step -> step.of(quantity).deviation()),
              Ink.RED)
          .line("conventional", sizes, means, Ink.RED)
          .points("", sizes, means, new double[means.length], Ink.RED);
    }
    List<ConvergenceStep> steps = study.normalised();
    return figure.points(
        "normalised",
        each(steps, ConvergenceStep::size),
        each(steps, step -> step.of(quantity).mean()),
        each(steps, step -> step.of(quantity).deviation()),
        Ink.BLUE);
  }

  private static Figure spread(ConvergenceResult study) {
    Figure figure =
        new Figure("q0-spread", "Noise on q0", SIZE, "standard deviation of q0")
            .logX()
            .logY()
            .caption("The line is the integration error that a run on M events reports.")
            .line(
                "estimated",
                each(study.normalised(), ConvergenceStep::size),
                each(study.normalised(), ConvergenceStep::estimatedError),
                Ink.SKY);
    addSpreads(figure, "normalised", study.normalised(), Ink.BLUE);
    if (!study.conventional().isEmpty()) {
      addSpreads(figure, "conventional", study.conventional(), Ink.RED);
    }
    return figure;
  }

  private static void addSpreads(
      Figure figure, String label, List<ConvergenceStep> steps, Ink ink) {
    figure.points(
        label,
        each(steps, ConvergenceStep::size),
        each(steps, step -> step.of(ConvergenceFit::q0).deviation()),
        each(
            steps,
            step ->
                step.of(ConvergenceFit::q0).deviation()
                    / Math.sqrt(2.0 * (step.of(ConvergenceFit::q0).count() - 1))),
        ink);
  }

  private static String opening(ConvergenceResult study) {
    return "Mean and standard deviation of "
        + study.options().repetitions()
        + " independent repetitions at each size M.";
  }

  private static String closing(ConvergenceResult study) {
    ConvergenceFit whole = study.whole();
    return "The whole reference, "
        + Cell.count(study.points()).shown()
        + " points, gives q0 = "
        + Rounding.withError(whole.q0(), whole.q0Error())
        + " and "
        + study.parameter().name()
        + " = "
        + Rounding.withError(whole.best(), whole.error())
        + ".";
  }

  private static Table table(ConvergenceResult study) {
    String best = "best " + study.parameter().name();
    List<String> header = new ArrayList<>(List.of("M", "q0", "estimated error", best));
    if (!study.conventional().isEmpty()) {
      header.addAll(List.of("conventional q0", "conventional " + best));
    }
    Table table = new Table(header);
    for (int i = 0; i < study.normalised().size(); i++) {
      ConvergenceStep step = study.normalised().get(i);
      double error = step.estimatedError();
      List<Cell> row =
          new ArrayList<>(
              List.of(
                  Cell.count(step.size()),
                  mean(step.of(ConvergenceFit::q0)),
                  Cell.number(error, 2).shownAs(Rounding.toError(error, error)),
                  mean(step.of(ConvergenceFit::best))));
      if (i < study.conventional().size()) {
        ConvergenceStep other = study.conventional().get(i);
        Cell fitted = mean(other.of(ConvergenceFit::best));
        row.add(mean(other.of(ConvergenceFit::q0)));
        row.add(
            other.atLimit() == 0
                ? fitted
                : fitted.shownAs(fitted.shown() + " (" + other.atLimit() + " at a limit)"));
      }
      table.row(row);
    }
    return table;
  }

  /** A spread at the level of the fits' rounding is not shown. */
  private static Cell mean(Distribution values) {
    Cell cell = Cell.withError(values.mean(), values.deviation());
    return values.deviation() > 1e-4 * Math.max(Math.abs(values.mean()), 1e-3)
        ? cell
        : cell.shownAs(Rounding.toError(values.mean(), 1e-3 * Math.abs(values.mean())));
  }

  static double[] each(List<ConvergenceStep> steps, ToDoubleFunction<ConvergenceStep> value) {
    return steps.stream().mapToDouble(value).toArray();
  }
}
