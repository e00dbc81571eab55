package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.Blinding;
import hep.asimov.analysis.CompressionErrors;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.internal.output.DataSet;
import hep.asimov.fit.ConfidenceInterval;
import hep.asimov.fit.Discovery;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.Pull;
import hep.asimov.fit.StatisticsOnly;
import hep.asimov.fit.Strategy;
import hep.asimov.fit.UpperLimit;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.report.Cell;
import hep.asimov.report.Table;
import hep.asimov.report.internal.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The few lines that a physicist reads first. */
final class RunSummary {
  private static final int LISTED = 5;

  private final Table table = new Table();

  private RunSummary() {}

  static String of(Result result) {
    StringBuilder text = new StringBuilder();
    alarms(result).forEach(alarm -> text.append(alarm + "\n\n"));
    text.append(opening(result) + "\n");
    DataSet.of(result)
        .forEach(
            (name, section) -> {
              text.append("\n" + name.title + ": " + status(section) + "\n");
              table(section, name == DataSet.OBSERVED)
                  .rows()
                  .forEach(row -> text.append(line(row.get(0).shown(), row.get(1).shown())));
              text.append(name == DataSet.OBSERVED ? goodness(result) : "");
            });
    Blinding blinding = result.blinding().orElse(null);
    if (blinding != null) {
      text.append("\n" + blinded(blinding) + "\n");
      table(blinding).rows().stream()
          .limit(LISTED)
          .forEach(row -> text.append(line(row.get(0).shown(), row.get(1).shown())));
      text.append(goodness(result));
    }
    return text + Terminal.warnings(result.warnings());
  }

  private static String goodness(Result result) {
    return result
        .goodnessOfFit()
        .map(
            found ->
                line("goodness of fit", GoodnessText.line(found))
                    + found.notes().stream()
                        .limit(LISTED)
                        .map(note -> line("", note))
                        .collect(Collectors.joining()))
        .orElse("");
  }

  /** What makes the numbers below meaningless. */
  static List<String> alarms(Result result) {
    List<String> alarms = new ArrayList<>();
    DataSet.of(result)
        .forEach(
            (name, section) -> {
              if (!section.fit().undetermined().isEmpty()) {
                alarms.add(
                    "NOT DETERMINED: "
                        + Names.list(section.fit().undetermined())
                        + " ("
                        + name.title.toLowerCase(Locale.ROOT)
                        + "). Its numbers below measure nothing; see the warnings.");
              }
            });
    return alarms;
  }

  static String blinded(Blinding blinding) {
    return "Blinded: "
        + Names.list(blinding.channels())
        + ". There are no observed results; the other channels' data give";
  }

  /** The floating parameters, the unconstrained and the most pulled ones first. */
  static Table table(Blinding blinding) {
    FitSummary fit = blinding.fit();
    Map<String, Double> pulls =
        fit.pulls().stream()
            .collect(Collectors.toMap(Pull::parameter, pull -> Math.abs(pull.pull())));
    Table table = new Table();
    fit.errors().entrySet().stream()
        .sorted(
            Comparator.comparingDouble(
                entry -> -pulls.getOrDefault(entry.getKey(), Double.POSITIVE_INFINITY)))
        .forEach(
            entry ->
                table.row(
                    entry.getKey(),
                    Cell.withError(
                        fit.best().getOrDefault(entry.getKey(), Double.NaN), entry.getValue())));
    return fit.errors().isEmpty()
        ? table.row("nothing", Cell.text("no floating parameter enters them"))
        : table;
  }

  private static String opening(Result result) {
    return reference(result)
        + "; minimizer "
        + result.provenance().minimizer()
        + (result.provenance().strategy() == Strategy.FAST
            ? ""
            : "; strategy " + result.provenance().strategy().word())
        + "; kernels "
        + result.provenance().kernels();
  }

  static String reference(Result result) {
    StringBuilder text = new StringBuilder();
    text.append(
        result.points()
            + " reference point"
            + (result.points() == 1 ? "" : "s")
            + (result.channels().size() > 1
                ? " in " + result.channels().size() + " channels"
                : ""));
    CompressionErrors compression = result.compression().orElse(null);
    if (compression != null) {
      text.append(
          ", compressed from "
              + compression.parentPoints()
              + " (error on t: "
              + Rounding.digits(compression.error(), 2)
              + ")");
    } else if (result.effectiveSize() > 0) {
      text.append(" (effective size " + Math.round(result.effectiveSize()) + ")");
    }
    return text.toString();
  }

  static String status(Findings section) {
    FitSummary fit = section.fit();
    return Rounding.digits(section.yield(), 7)
        + " events; fit "
        + (fit.valid() ? "valid" : "NOT VALID")
        + ", EDM "
        + Rounding.digits(fit.edm(), 1)
        + (fit.atLimits().isEmpty() ? "" : ", at a limit: " + Names.list(fit.atLimits()));
  }

  /** Pairs of a label and its value. */
  static Table table(Findings section, boolean observed) {
    RunSummary summary = new RunSummary();
    section.profiles().forEach(profiled -> summary.addProfiled(section, profiled, observed));
    if (observed) {
      summary.addList(
          "largest pulls",
          section.fit().pulls().stream()
              .sorted(Comparator.comparingDouble(pull -> -Math.abs(pull.pull())))
              .map(
                  pull ->
                      pull.parameter() + " " + Rounding.withError(pull.pull(), pull.constraint())));
    }
    return summary.table;
  }

  private static String line(String label, String value) {
    return "  " + label + " ".repeat(Math.max(2, 18 - label.length())) + value + "\n";
  }

  private void addProfiled(Findings section, ParameterFindings profiled, boolean observed) {
    String parameter = profiled.parameter();
    StatisticsOnly statOnly = profiled.statOnly().orElse(null);
    double error = section.error(parameter);
    addLine(
        "best " + parameter,
        Cell.withError(section.best(parameter), error),
        (statOnly == null || Double.isNaN(statOnly.error())
            ? ""
            : "  (statistics alone +- " + Rounding.toError(statOnly.error(), error) + ")"));
    if (section.fit().weightedErrors().containsKey(parameter)) {
      addLine(
          "weighted error",
          Cell.number(section.weightedError(parameter), 2),
          "  (from the squared weights of the data)");
    }
    for (ConfidenceInterval interval : profiled.intervals()) {
      addLine(
          Numbers.show(100 * interval.level(), 3) + "% interval",
          interval.pieces().stream().map(Rounding::stretch).collect(Collectors.joining(" and ")));
    }
    Discovery discovery = profiled.discovery().orElse(null);
    if (discovery != null) {
      addDiscovery(parameter, discovery, observed);
    }
    UpperLimit limit = profiled.limit().orElse(null);
    if (limit != null) {
      List<String> bands =
          Arrays.stream(limit.bands()).mapToObj(band -> Rounding.digits(band, 3)).toList();
      addLine(
          "95% CLs limit",
          Cell.number(observed ? limit.value() : limit.bands()[2], 3),
          (observed ? "; expected " + bands.get(2) : "")
              + "  (-2 to +2 sigma: "
              + String.join(", ", bands)
              + ")");
      limit
          .atValue()
          .ifPresent(
              test ->
                  addLine(
                      "CLs at " + Numbers.show(test.tested()),
                      Cell.number(observed ? test.observed() : test.expected()[2], 3),
                      observed ? "; expected " + Rounding.digits(test.expected()[2], 3) : ""));
    }
    addList(
        "largest impacts",
        profiled.impacts().stream()
            .map(impact -> impact.parameter() + " " + Rounding.digits(impact.size(), 2)));
    addList(
        "impacts by group",
        profiled.groupImpacts().entrySet().stream()
            .map(group -> group.getKey() + " " + Rounding.digits(group.getValue(), 2)));
  }

  private void addDiscovery(String parameter, Discovery discovery, boolean observed) {
    String against =
        discovery.nullValue() == 0
            ? ""
            : " against " + parameter + " = " + Numbers.show(discovery.nullValue());
    if (!discovery.twoSided() || discovery.q0() > 0) {
      addLine(
          "q0",
          Cell.withError(discovery.q0(), discovery.q0Error()),
          discovery.q0Error() > 0 ? "  (integration error)" : "");
      addLine(
          "significance",
          Cell.number(discovery.significance(), 3),
          " sigma"
              + against
              + "  (p0 = "
              + Rounding.probability(discovery.log10P0())
              + (observed ? "" : ", Wald width " + Rounding.digits(discovery.waldWidth(), 3))
              + ")");
    }
    if (discovery.twoSided()) {
      addLine(
          "two-sided",
          Cell.number(discovery.twoSidedSignificance(), 3),
          " sigma"
              + against
              + "  (p = "
              + Rounding.probability(discovery.log10TwoSidedP())
              + ", t = "
              + Rounding.digits(discovery.tNull(), 4)
              + ")");
    }
  }

  private void addList(String label, Stream<String> items) {
    addLine(label, items.limit(LISTED).collect(Collectors.joining(", ")));
  }

  private void addLine(String label, String value) {
    if (!value.isEmpty()) {
      table.row(label, Cell.text(value));
    }
  }

  private void addLine(String label, Cell number, String remark) {
    table.row(label, number.shownAs(number.shown() + remark));
  }
}
