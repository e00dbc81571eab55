package hep.asimov.analysis.internal.output;

import hep.asimov.analysis.internal.report.Report;
import hep.asimov.internal.inference.Section;
import java.util.List;
import java.util.Map;

/** The report of a run: warnings first, then each data set's numbers and plots. */
final class RunReport {
  private RunReport() {}

  static Report of(Outcome outcome) {
    Report report = new Report("Asimov: " + outcome.provenance().analysis());
    Summary.alarms(outcome).forEach(report::paragraph);
    report.paragraph(Summary.opening(outcome) + ".").warnings(outcome.warnings());
    outcome.sections().forEach((name, section) -> addSection(report, outcome, name, section));
    Outcome.Blinding blinding = outcome.blinding();
    if (blinding != null) {
      report
          .heading("Unblinded channels")
          .paragraph(Summary.blinded(blinding) + ":")
          .table(List.of(), Summary.rows(blinding));
    }
    return report.provenance(outcome.provenance(), Map.of());
  }

  private static void addSection(Report report, Outcome outcome, String name, Section section) {
    boolean observed = name.equals(Outcome.OBSERVED);
    report
        .heading(Summary.title(name))
        .paragraph(Summary.status(section) + ".")
        .table(List.of(), Summary.rows(section, observed));
    RunFigures.of(name, section, observed ? outcome.expected() : null).forEach(report::figure);
    report.foldedTable(
        "All parameters",
        List.of("Parameter", "Best value", ""),
        section.fit().best().keySet().stream()
            .map(
                parameter ->
                    List.of(
                        parameter,
                        Rounding.withError(section.best(parameter), section.error(parameter)),
                        state(section.fit(), parameter)))
            .toList());
    for (Section.Profiled profiled : section.profiles()) {
      report.foldedTable(
          "All impacts on " + profiled.parameter(),
          List.of("Parameter", "Group", "Up", "Down"),
          profiled.impacts().stream().map(RunReport::row).toList());
    }
  }

  private static String state(Section.Fit fit, String parameter) {
    if (fit.atLimits().contains(parameter)) {
      return "at a limit";
    }
    return fit.errors().containsKey(parameter) ? "" : "fixed";
  }

  private static List<String> row(Section.Impact impact) {
    String group = impact.group();
    return List.of(
        impact.parameter(),
        group == null ? "" : group,
        Rounding.digits(impact.up(), 3),
        Rounding.digits(impact.down(), 3));
  }
}
