package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.Blinding;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.internal.output.DataSet;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.Impact;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.agreement.Agreement;
import hep.asimov.report.Report;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The report of a run: the answer, each data set's numbers and plots, and then the model's. */
final class RunReport {
  private RunReport() {}

  static Report of(Result result, Agreement agreement) {
    Report report = new Report("Asimov: " + result.provenance().analysis());
    FirstScreen.add(report, result);
    result.observed().ifPresent(section -> addSection(report, result, DataSet.OBSERVED, section));
    addSection(report, result, DataSet.EXPECTED, result.expected());
    result.postFit().ifPresent(section -> addSection(report, result, DataSet.POST_FIT, section));
    result.blinding().ifPresent(blinding -> addBlinding(report, blinding));
    AgreementSections sections = new AgreementSections(report, agreement);
    sections.addGoodness();
    sections.addDistributions();
    sections.addSensitivity(result.expected().q0());
    return report;
  }

  private static void addBlinding(Report report, Blinding blinding) {
    report
        .heading("Unblinded channels")
        .paragraph(RunSummary.blinded(blinding) + ":")
        .table(List.of(), RunSummary.rows(blinding));
    if (!blinding.fit().pulls().isEmpty()) {
      report.figure(RunFigures.pulls("unblinded", "Unblinded channels", blinding.fit()));
    }
  }

  private static void addSection(Report report, Result result, DataSet name, Findings section) {
    boolean observed = name == DataSet.OBSERVED;
    report.heading(name.title).table(List.of(), RunSummary.rows(section, observed));
    RunFigures.of(name, section, observed ? result.expected() : null).forEach(report::figure);
    Map<String, String> pulls = new HashMap<>();
    section
        .fit()
        .pulls()
        .forEach(
            pull ->
                pulls.put(pull.parameter(), Rounding.withError(pull.pull(), pull.constraint())));
    report.foldedTable(
        "All parameters",
        List.of("Parameter", "Best value", "Pull", ""),
        section.fit().best().keySet().stream()
            .map(
                parameter ->
                    List.of(
                        parameter,
                        Rounding.withError(section.best(parameter), section.error(parameter)),
                        pulls.getOrDefault(parameter, ""),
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
