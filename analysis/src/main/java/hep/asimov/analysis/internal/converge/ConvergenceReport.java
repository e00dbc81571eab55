package hep.asimov.analysis.internal.converge;

import hep.asimov.analysis.internal.output.Rounding;
import hep.asimov.analysis.internal.output.Terminal;
import hep.asimov.analysis.internal.report.Figure;
import hep.asimov.analysis.internal.report.Ink;
import hep.asimov.analysis.internal.report.Report;
import hep.asimov.internal.inference.Section;
import hep.asimov.internal.toys.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A convergence study for people: its table and its plots. */
public final class ConvergenceReport {
  private static final List<Ink> SCAN_INKS = List.of(Ink.BLUE, Ink.PURPLE, Ink.ORANGE, Ink.RED);
  private static final String SIZE = "events M";

  private ConvergenceReport() {}

  static String summary(Convergence study) {
    List<List<String>> table = new ArrayList<>(List.of(header(study)));
    table.addAll(rows(study));
    return opening(study)
        + "\n\n"
        + Terminal.table(table)
        + "\n"
        + closing(study)
        + "\n"
        + Terminal.warnings(study.warnings());
  }

  public static void addTo(Report report, Convergence study) {
    report.paragraph(opening(study)).table(header(study), rows(study)).paragraph(closing(study));
    if (!Double.isNaN(study.whole().q0())) {
      report.figure(q0(study)).figure(spread(study));
    }
    report.figure(best(study)).figure(scans(study, "normalised", study.normalised()));
    if (!study.conventional().isEmpty()) {
      report.figure(scans(study, "conventional", study.conventional()));
    }
  }

  /** The first repetition's scans at a few sizes, beside that of the whole reference. */
  public static Figure scans(Convergence study, String kind, List<Step> steps) {
    Section.Scan whole = study.whole().scan();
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
      Step step = steps.get(i * (steps.size() - 1) / Math.max(1, shown - 1));
      Section.Scan scan = step.trials().get(0).scan();
      figure.line("M = " + Terminal.count(step.size()), scan.values(), scan.t(), SCAN_INKS.get(i));
    }
    return figure.dashed("whole reference", values, whole.t(), Ink.BLACK);
  }

  public static Figure q0(Convergence study) {
    Figure figure = againstSize(study, "q0", "q0", Trial::q0, study.whole().q0());
    // Small conventional samples give any q0 at all, and would flatten the rest.
    double widest =
        Arrays.stream(Convergence.each(study.normalised(), step -> step.of(Trial::q0).deviation()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return study.conventional().isEmpty()
        ? figure
        : figure.yRange(0, 2.5 * study.whole().q0() + widest);
  }

  public static Figure best(Convergence study) {
    double value = study.parameter().value();
    double reach = (study.conventional().isEmpty() ? 1 : 4) * study.whole().error();
    return againstSize(study, "best", "best " + study.parameter().name(), Trial::best, value)
        .yRange(Math.max(value - reach, study.parameter().lower() - reach / 20), value + reach);
  }

  private static Figure againstSize(
      Convergence study,
      String name,
      String label,
      ToDoubleFunction<Trial> quantity,
      double limit) {
    Figure figure =
        new Figure(
                name, "Convergence of " + (name.equals(label) ? "" : "the ") + label, SIZE, label)
            .logX()
            .horizontal("", limit)
            .caption(
                "Mean and standard deviation of "
                    + study.repetitions()
                    + " repetitions; the line is the whole reference."
                    + (study.conventional().isEmpty()
                        ? ""
                        : " Small conventional samples may lie beyond the plot."));
    if (!study.conventional().isEmpty()) {
      double[] sizes = Convergence.each(study.conventional(), Step::size);
      double[] means = Convergence.each(study.conventional(), step -> step.of(quantity).mean());
      figure
          .errorBand(
              "",
              sizes,
              means,
              Convergence.each(study.conventional(), step -> step.of(quantity).deviation()),
              Ink.RED)
          .line("conventional", sizes, means, Ink.RED)
          .points("", sizes, means, new double[means.length], Ink.RED);
    }
    List<Step> steps = study.normalised();
    return figure.points(
        "normalised",
        Convergence.each(steps, Step::size),
        Convergence.each(steps, step -> step.of(quantity).mean()),
        Convergence.each(steps, step -> step.of(quantity).deviation()),
        Ink.BLUE);
  }

  private static Figure spread(Convergence study) {
    Figure figure =
        new Figure("q0-spread", "Noise on q0", SIZE, "standard deviation of q0")
            .logX()
            .logY()
            .caption("The line is the integration error that a run on M events reports.")
            .line(
                "estimated",
                Convergence.each(study.normalised(), Step::size),
                Convergence.each(study.normalised(), Step::estimatedError),
                Ink.SKY);
    addSpreads(figure, "normalised", study.normalised(), Ink.BLUE);
    if (!study.conventional().isEmpty()) {
      addSpreads(figure, "conventional", study.conventional(), Ink.RED);
    }
    return figure;
  }

  private static void addSpreads(Figure figure, String label, List<Step> steps, Ink ink) {
    figure.points(
        label,
        Convergence.each(steps, Step::size),
        Convergence.each(steps, step -> step.of(Trial::q0).deviation()),
        Convergence.each(
            steps,
            step ->
                step.of(Trial::q0).deviation() / Math.sqrt(2.0 * (step.of(Trial::q0).count() - 1))),
        ink);
  }

  private static String opening(Convergence study) {
    return "Mean and standard deviation of "
        + study.repetitions()
        + " independent repetitions at each size M.";
  }

  private static String closing(Convergence study) {
    Trial whole = study.whole();
    return "The whole reference, "
        + Terminal.count(study.points())
        + " points, gives q0 = "
        + Rounding.withError(whole.q0(), whole.q0Error())
        + " and "
        + study.parameter().name()
        + " = "
        + Rounding.withError(whole.best(), whole.error())
        + ".";
  }

  private static List<String> header(Convergence study) {
    String best = "best " + study.parameter().name();
    List<String> header = new ArrayList<>(List.of("M", "q0", "estimated error", best));
    if (!study.conventional().isEmpty()) {
      header.addAll(List.of("conventional q0", "conventional " + best));
    }
    return header;
  }

  private static List<List<String>> rows(Convergence study) {
    List<List<String>> rows = new ArrayList<>();
    for (Step step : study.normalised()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  Terminal.count(step.size()),
                  shown(step.of(Trial::q0)),
                  Rounding.toError(step.estimatedError(), step.estimatedError()),
                  shown(step.of(Trial::best))));
      if (rows.size() < study.conventional().size()) {
        Step other = study.conventional().get(rows.size());
        row.add(shown(other.of(Trial::q0)));
        row.add(
            shown(other.of(Trial::best))
                + (other.atLimit() == 0 ? "" : " (" + other.atLimit() + " at a limit)"));
      }
      rows.add(row);
    }
    return rows;
  }

  /** A spread at the level of the fits' rounding is left out. */
  private static String shown(Distribution values) {
    return values.deviation() > 1e-4 * Math.max(Math.abs(values.mean()), 1e-3)
        ? Rounding.withError(values.mean(), values.deviation())
        : Rounding.toError(values.mean(), 1e-3 * Math.abs(values.mean()));
  }
}
