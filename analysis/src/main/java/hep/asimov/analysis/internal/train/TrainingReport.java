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
import hep.asimov.report.Report;
import hep.asimov.report.internal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A training for people: the summary and the page. Each table's first row is its header. */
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
              text.append(Terminal.table(processes(channel)));
              if (systematics(channel).size() > 1) {
                text.append("\n").append(Terminal.table(systematics(channel)));
              }
              channel
                  .gain()
                  .ifPresent(gain -> text.append("\n").append(Terminal.table(ways(gain))));
            });
    findings
        .validation()
        .ifPresent(
            one ->
                text.append("\nValidation\n").append(Terminal.table(ValidationJob.overview(one))));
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
    table(report.heading(findings.label(name, "Samples")), processes(channel));
    channel
        .gain()
        .ifPresent(
            gain ->
                table(
                        report
                            .heading(findings.label(name, "Sensitivity"))
                            .paragraph(
                                "Of this channel alone, with the other parameters held and without the simulation's error. The histogram of the score takes no ratio at its word, and should come out a little below the networks. Uncalibrated, they would claim a significance of "
                                    + Rounding.digits(gain.uncalibrated().significance(), 3)
                                    + "."),
                        ways(gain))
                    .figure(figures.gain(name, gain)));
    report.heading(findings.label(name, "Training and calibration"));
    if (channel.processes().size() > 1) {
      report.figure(figures.losses(name, "the processes", channel.curves()));
    }
    channel.processes().forEach(process -> report.figure(figures.calibration(name, process)));
    if (systematics(channel).size() > 1) {
      table(report.heading(findings.label(name, "Systematics")), systematics(channel));
      for (TrainedProcess process : channel.processes()) {
        process.variations().stream()
            .filter(variation -> !variation.curves().isEmpty())
            .forEach(
                one -> report.figure(figures.losses(name, subject(process, one), one.curves())));
      }
    }
  }

  private static void validation(Report report, ValidationResult validation) {
    report
        .heading("Validation")
        .paragraph(SAME_EVENTS)
        .verdicts(List.of("Check", "Verdict", "Worst case"), ValidationJob.overview(validation))
        .foldedTable(
            "Every check",
            List.of("Check", "Subject", "Verdict", "Finding"),
            validation.checks().stream()
                .map(
                    one ->
                        List.of(
                            one.kind().word(), one.subject(), one.verdict().word(), one.finding()))
                .toList());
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

  private static List<List<String>> processes(TrainedChannel channel) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("process", "events", "effective", "yield", "noise parameters"));
    for (TrainedProcess process : channel.processes()) {
      SimulatedSample sample = process.simulated().sample();
      rows.add(
          List.of(
              process.simulated().name(),
              Terminal.count(sample.rows()),
              Terminal.count(Math.round(sample.effectiveSize())),
              process.simulated().yield().toString(),
              String.valueOf(process.noise().size())));
    }
    return rows;
  }

  private static List<List<String>> systematics(TrainedChannel channel) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("systematic", "yield up, down", "shape"));
    for (TrainedProcess process : channel.processes()) {
      for (TrainedVariation one : process.variations()) {
        rows.add(
            List.of(
                subject(process, one),
                Double.isNaN(one.yieldSignificance())
                    ? "as given"
                    : Numbers.show(one.up(), 5) + ", " + Numbers.show(one.down(), 5),
                one.curves().isEmpty()
                    ? "unchanged"
                    : (one.shapeColumn().isPresent() ? "learned, " : "left out, ")
                        + Numbers.show(one.shapeSignificance(), 2)
                        + " times its noise"));
      }
    }
    return rows;
  }

  private List<List<String>> ways(NetworkGain gain) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("statistics alone", "significance", "error of " + findings.parameter()));
    for (TrainingFigures.Way way : new TrainingFigures(findings).ways(gain)) {
      rows.add(
          List.of(
              way.name(),
              Rounding.digits(way.sensitivity().significance(), 3),
              Rounding.digits(way.sensitivity().error(), 3)));
    }
    return rows;
  }

  private static String subject(TrainedProcess process, TrainedVariation variation) {
    return variation.parameter() + " on " + process.simulated().name();
  }

  private static Report table(Report report, List<List<String>> rows) {
    return report.table(rows.get(0), rows.subList(1, rows.size()));
  }
}
