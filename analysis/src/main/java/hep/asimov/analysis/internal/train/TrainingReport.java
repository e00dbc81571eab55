package hep.asimov.analysis.internal.train;

import hep.asimov.analysis.ValidationResult;
import hep.asimov.analysis.internal.validate.ValidationJob;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.train.NetworkGain;
import hep.asimov.internal.train.SimulatedSample;
import hep.asimov.internal.train.TrainedChannel;
import hep.asimov.internal.train.TrainedChannel.TrainedProcess;
import hep.asimov.internal.train.TrainedChannel.TrainedVariation;
import hep.asimov.internal.train.TrainingSettings;
import hep.asimov.report.Cell;
import hep.asimov.report.Report;
import hep.asimov.report.Table;
import hep.asimov.report.internal.Terminal;
import java.util.List;
import java.util.stream.Collectors;

/** A training for people: the summary and the page. */
record TrainingReport(TrainingFindings findings, List<String> warnings) {
  private static final String SAME_EVENTS =
      "The reference is made of these same held-out events and was calibrated on them, so normalisation and bias agree by construction; the other checks can still fail.";

  String summary() {
    StringBuilder text = new StringBuilder(networks()).append("\n");
    findings
        .channels()
        .forEach(
            (name, channel) -> {
              text.append(findings.channels().size() > 1 ? "\nChannel " + name + "\n" : "\n");
              text.append(processes(channel).text());
              if (!systematics(channel).rows().isEmpty()) {
                text.append("\n").append(systematics(channel).text());
              }
              channel.gain().ifPresent(gain -> text.append("\n").append(ways(gain).text()));
            });
    findings
        .validation()
        .ifPresent(
            one -> text.append("\nValidation\n").append(ValidationJob.overview(one, false).text()));
    return text + Terminal.warnings(warnings) + "\n" + conclusion() + "\n";
  }

  Report page(String name) {
    TrainingFigures figures = new TrainingFigures(findings);
    Report report =
        new Report("Training: " + name)
            .paragraph(networks() + ".")
            .paragraph(conclusion())
            .warnings(warnings);
    findings.channels().forEach((channel, trained) -> channel(report, figures, channel, trained));
    findings.validation().ifPresent(validation -> validation(report, validation));
    return report;
  }

  private void channel(
      Report report, TrainingFigures figures, String name, TrainedChannel channel) {
    report.heading(findings.label(name, "Samples")).table(processes(channel));
    channel
        .gain()
        .ifPresent(
            gain ->
                report
                    .heading(findings.label(name, "Sensitivity"))
                    .paragraph(
                        "Of this channel alone, with the other parameters held and without the simulation's error. The histogram of the score takes no ratio at its word, and should come out a little below the networks. Uncalibrated, they would claim a significance of "
                            + Rounding.digits(gain.uncalibrated().significance(), 3)
                            + ".")
                    .table(ways(gain))
                    .figure(figures.gain(name, gain)));
    report.heading(findings.label(name, "Training and calibration"));
    if (channel.processes().size() > 1) {
      report.figure(figures.losses(name, "the processes", channel.curves()));
    }
    channel.processes().forEach(process -> report.figure(figures.calibration(name, process)));
    if (!systematics(channel).rows().isEmpty()) {
      report.heading(findings.label(name, "Systematics")).table(systematics(channel));
      for (TrainedProcess process : channel.processes()) {
        process.variations().stream()
            .filter(variation -> !variation.curves().isEmpty())
            .forEach(
                one -> report.figure(figures.losses(name, subject(process, one), one.curves())));
      }
    }
  }

  private static void validation(Report report, ValidationResult validation) {
    Table checks = new Table("Check", "Subject", "Verdict", "Finding");
    validation
        .checks()
        .forEach(
            one ->
                checks.row(
                    one.kind().word(),
                    Cell.text(one.subject()),
                    Cell.text(one.verdict().word()),
                    Cell.text(one.finding())));
    report
        .heading("Validation")
        .paragraph(SAME_EVENTS)
        .table(ValidationJob.overview(validation, true))
        .foldedTable("Every check", checks);
    validation.report().figures().forEach(report::figure);
  }

  private String networks() {
    TrainingSettings settings = findings.settings();
    return "%s folds of %s networks on %s inputs, with hidden layers of %s; seed %s"
        .formatted(
            settings.folds(),
            settings.members(),
            settings.inputs().size(),
            settings.layers().isEmpty()
                ? "none"
                : settings.layers().stream().map(String::valueOf).collect(Collectors.joining(", ")),
            findings.seed());
  }

  private String conclusion() {
    return switch (findings.verdict()) {
      case FAIL -> "Verdict: FAIL. Do not rely on this model's results until that is understood.";
      case UNDECIDED ->
          "Verdict: no check fails; the samples are too small to settle those that are undecided."
              + (findings.settings().simulationError() == TrainingSettings.SimulationError.NONE
                  ? " Their noise is not in the model's errors."
                  : " Their noise is in the model, as the parameters of the group 'simulation'.");
      default -> "Verdict: pass. Every check that applies lies within its tolerance.";
    };
  }

  private static Table processes(TrainedChannel channel) {
    Table table = new Table("process", "events", "effective", "yield", "noise parameters");
    for (TrainedProcess process : channel.processes()) {
      SimulatedSample sample = process.simulated().sample();
      table.row(
          process.simulated().name(),
          Cell.count(sample.rows()),
          Cell.count(Math.round(sample.effectiveSize())),
          Cell.text(process.simulated().yield().toString()),
          Cell.count(process.noise().size()));
    }
    return table;
  }

  private static Table systematics(TrainedChannel channel) {
    Table table = new Table("systematic", "yield up, down", "shape");
    for (TrainedProcess process : channel.processes()) {
      for (TrainedVariation one : process.variations()) {
        table.row(
            subject(process, one),
            Cell.text(
                Double.isNaN(one.yieldSignificance())
                    ? "as given"
                    : Numbers.show(one.up(), 5) + ", " + Numbers.show(one.down(), 5)),
            one.curves().isEmpty()
                ? Cell.text("unchanged")
                : Cell.number(one.shapeSignificance(), 2)
                    .shownAs(
                        (one.shapeColumn().isPresent() ? "learned, " : "left out, ")
                            + Numbers.show(one.shapeSignificance(), 2)
                            + " times its noise"));
      }
    }
    return table;
  }

  private Table ways(NetworkGain gain) {
    Table table = new Table("statistics alone", "significance", "error of " + findings.parameter());
    for (TrainingFigures.Way way : new TrainingFigures(findings).ways(gain)) {
      table.row(
          way.name(),
          Cell.number(way.sensitivity().significance(), 3),
          Cell.number(way.sensitivity().error(), 3));
    }
    return table;
  }

  private static String subject(TrainedProcess process, TrainedVariation variation) {
    return variation.parameter() + " on " + process.simulated().name();
  }
}
