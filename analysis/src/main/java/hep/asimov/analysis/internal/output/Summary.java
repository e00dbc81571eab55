package hep.asimov.analysis.internal.output;

import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.inference.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The few lines that a physicist reads first. */
final class Summary {
  private static final int LISTED = 5;

  private final List<List<String>> rows = new ArrayList<>();

  private Summary() {}

  static String of(Outcome outcome) {
    StringBuilder text = new StringBuilder();
    alarms(outcome).forEach(alarm -> text.append(alarm + "\n\n"));
    text.append(opening(outcome) + "\n");
    outcome
        .sections()
        .forEach(
            (name, section) -> {
              text.append("\n" + title(name) + ": " + status(section) + "\n");
              rows(section, name.equals(Outcome.OBSERVED))
                  .forEach(row -> text.append(line(row.get(0), row.get(1))));
            });
    Outcome.Blinding blinding = outcome.blinding();
    if (blinding != null) {
      text.append("\n" + blinded(blinding) + "\n");
      rows(blinding).stream()
          .limit(LISTED)
          .forEach(row -> text.append(line(row.get(0), row.get(1))));
    }
    return text + Terminal.warnings(outcome.warnings());
  }

  /** What makes the numbers below meaningless. */
  static List<String> alarms(Outcome outcome) {
    List<String> alarms = new ArrayList<>();
    outcome
        .sections()
        .forEach(
            (name, section) -> {
              if (!section.fit().undetermined().isEmpty()) {
                alarms.add(
                    "NOT DETERMINED: "
                        + Names.list(section.fit().undetermined())
                        + " ("
                        + title(name).toLowerCase(Locale.ROOT)
                        + "). Its numbers below measure nothing; see the warnings.");
              }
            });
    return alarms;
  }

  static String blinded(Outcome.Blinding blinding) {
    return "Blinded: "
        + Names.list(blinding.channels())
        + ". There are no observed results; the other channels' data give";
  }

  /** The floating parameters, the unconstrained and the most pulled ones first. */
  static List<List<String>> rows(Outcome.Blinding blinding) {
    Section.Fit fit = blinding.fit();
    Map<String, Double> pulls =
        fit.pulls().stream()
            .collect(Collectors.toMap(Section.Pull::parameter, pull -> Math.abs(pull.pull())));
    List<List<String>> rows =
        fit.errors().entrySet().stream()
            .sorted(
                Comparator.comparingDouble(
                    entry -> -pulls.getOrDefault(entry.getKey(), Double.POSITIVE_INFINITY)))
            .map(
                entry ->
                    List.of(
                        entry.getKey(),
                        Rounding.withError(
                            fit.best().getOrDefault(entry.getKey(), Double.NaN), entry.getValue())))
            .toList();
    return rows.isEmpty() ? List.of(List.of("nothing", "no floating parameter enters them")) : rows;
  }

  static String opening(Outcome outcome) {
    StringBuilder text = new StringBuilder();
    text.append(
        outcome.points()
            + " reference point"
            + (outcome.points() == 1 ? "" : "s")
            + (outcome.channels().size() > 1
                ? " in " + outcome.channels().size() + " channels"
                : ""));
    Outcome.Compression compression = outcome.compression();
    if (compression != null) {
      text.append(
          ", compressed from "
              + compression.parentPoints()
              + " (error on t: "
              + Rounding.digits(compression.error(), 2)
              + ")");
    } else if (outcome.effectiveSize() > 0) {
      text.append(" (effective size " + Math.round(outcome.effectiveSize()) + ")");
    }
    return text
        + "; minimizer "
        + outcome.provenance().minimizer()
        + "; kernels "
        + outcome.provenance().kernels();
  }

  static String title(String section) {
    return switch (section) {
      case Outcome.OBSERVED -> "Observed";
      case Outcome.EXPECTED -> "Expected";
      default -> "Expected after the fit";
    };
  }

  static String status(Section section) {
    Section.Fit fit = section.fit();
    return Rounding.digits(section.yield(), 7)
        + " events; fit "
        + (fit.valid() ? "valid" : "NOT VALID")
        + ", EDM "
        + Rounding.digits(fit.edm(), 1)
        + (fit.atLimits().isEmpty() ? "" : ", at a limit: " + Names.list(fit.atLimits()));
  }

  /** Pairs of a label and its value. */
  static List<List<String>> rows(Section section, boolean observed) {
    Summary summary = new Summary();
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
    return summary.rows;
  }

  private static String line(String label, String value) {
    return "  " + label + " ".repeat(Math.max(2, 18 - label.length())) + value + "\n";
  }

  private void addProfiled(Section section, Section.Profiled profiled, boolean observed) {
    String parameter = profiled.parameter();
    Section.StatOnly statOnly = profiled.statOnly();
    double error = section.error(parameter);
    addLine(
        "best " + parameter,
        Rounding.withError(section.best(parameter), error)
            + (statOnly == null || Double.isNaN(statOnly.error())
                ? ""
                : "  (statistics alone +- " + Rounding.toError(statOnly.error(), error) + ")"));
    if (section.fit().weightedErrors().containsKey(parameter)) {
      addLine(
          "weighted error",
          Rounding.digits(section.weightedError(parameter), 2)
              + "  (from the squared weights of the data)");
    }
    for (Section.Interval interval : profiled.intervals()) {
      addLine(
          Numbers.show(100 * interval.level(), 3) + "% interval",
          interval.pieces().stream().map(Rounding::stretch).collect(Collectors.joining(" and ")));
    }
    Section.Discovery discovery = profiled.discovery();
    if (discovery != null) {
      addDiscovery(parameter, discovery, observed);
    }
    Section.Limit limit = profiled.limit();
    if (limit != null) {
      List<String> bands =
          Arrays.stream(limit.bands()).mapToObj(band -> Rounding.digits(band, 3)).toList();
      addLine(
          "95% CLs limit",
          (observed ? Rounding.digits(limit.value(), 3) + "; expected " : "")
              + bands.get(2)
              + "  (-2 to +2 sigma: "
              + String.join(", ", bands)
              + ")");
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

  private void addDiscovery(String parameter, Section.Discovery discovery, boolean observed) {
    String against =
        discovery.nullValue() == 0
            ? ""
            : " against " + parameter + " = " + Numbers.show(discovery.nullValue());
    if (!discovery.twoSided() || discovery.q0() > 0) {
      addLine(
          "q0",
          Rounding.withError(discovery.q0(), discovery.q0Error())
              + (discovery.q0Error() > 0 ? "  (integration error)" : ""));
      addLine(
          "significance",
          Rounding.digits(discovery.significance(), 3)
              + " sigma"
              + against
              + "  (p0 = "
              + Rounding.probability(discovery.log10P0())
              + (observed ? "" : ", Wald width " + Rounding.digits(discovery.waldWidth(), 3))
              + ")");
    }
    if (discovery.twoSided()) {
      addLine(
          "two-sided",
          Rounding.digits(discovery.twoSidedSignificance(), 3)
              + " sigma"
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
      rows.add(List.of(label, value));
    }
  }
}
