package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.Blinding;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.internal.output.DataSet;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.Impact;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.internal.Rounding;
import hep.asimov.report.Report;
import java.util.List;

/** The report of a run: warnings first, then each data set's numbers and plots. */
final class RunReport {
  private RunReport() {}

  static Report of(Result result) {
    Report report = new Report("Asimov: " + result.provenance().analysis());
    RunSummary.alarms(result).forEach(report::paragraph);
    report.paragraph(RunSummary.opening(result) + ".").warnings(result.warnings());
    DataSet.of(result).forEach((name, section) -> addSection(report, result, name, section));
    Blinding blinding = result.blinding().orElse(null);
    if (blinding != null) {
      report
          .heading("Unblinded channels")
          .paragraph(RunSummary.blinded(blinding) + ":")
          .table(List.of(), RunSummary.rows(blinding));
    }
    return report;
  }

  private static void addSection(Report report, Result result, DataSet name, Findings section) {
    boolean observed = name == DataSet.OBSERVED;
    report
        .heading(name.title)
        .paragraph(RunSummary.status(section) + ".")
        .table(List.of(), RunSummary.rows(section, observed));
    RunFigures.of(name, section, observed ? result.expected() : null).forEach(report::figure);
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
    for (ParameterFindings profiled : section.profiles()) {
      report.foldedTable(
          "All impacts on " + profiled.parameter(),
          List.of("Parameter", "Group", "Up", "Down"),
          profiled.impacts().stream().map(RunReport::row).toList());
    }
  }

  private static String state(FitSummary fit, String parameter) {
    if (fit.atLimits().contains(parameter)) {
      return "at a limit";
    }
    return fit.errors().containsKey(parameter) ? "" : "fixed";
  }

  private static List<String> row(Impact impact) {
    String group = impact.group().orElse(null);
    return List.of(
        impact.parameter(),
        group == null ? "" : group,
        Rounding.digits(impact.up(), 3),
        Rounding.digits(impact.down(), 3));
  }
}
