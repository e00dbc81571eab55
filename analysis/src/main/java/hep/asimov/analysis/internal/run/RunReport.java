package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.Blinding;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.internal.output.DataSet;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.Impact;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.Pull;
import hep.asimov.internal.agreement.Agreement;
import hep.asimov.report.Cell;
import hep.asimov.report.Report;
import hep.asimov.report.Table;
import java.util.HashMap;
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
        .table(RunSummary.table(blinding));
    if (!blinding.fit().pulls().isEmpty()) {
      report.figure(RunFigures.pulls("unblinded", "Unblinded channels", blinding.fit()));
    }
  }

  private static void addSection(Report report, Result result, DataSet name, Findings section) {
    boolean observed = name == DataSet.OBSERVED;
    report.heading(name.title).table(RunSummary.table(section, observed));
    RunFigures.of(name, section, observed ? result.expected() : null).forEach(report::figure);
    Map<String, Cell> pulls = new HashMap<>();
    for (Pull pull : section.fit().pulls()) {
      pulls.put(pull.parameter(), Cell.withError(pull.pull(), pull.constraint()));
    }
    Table parameters = new Table("Parameter", "Best value", "Pull", "");
    for (String parameter : section.fit().best().keySet()) {
      parameters.row(
          parameter,
          Cell.withError(section.best(parameter), section.error(parameter)),
          pulls.getOrDefault(parameter, Cell.text("")),
          Cell.text(state(section.fit(), parameter)));
    }
    report.foldedTable("All parameters", parameters);
    for (ParameterFindings profiled : section.profiles()) {
      Table impacts = new Table("Parameter", "Group", "Up", "Down");
      for (Impact impact : profiled.impacts()) {
        impacts.row(
            impact.parameter(),
            Cell.text(impact.group().orElse("")),
            Cell.number(impact.up(), 3),
            Cell.number(impact.down(), 3));
      }
      report.foldedTable("All impacts on " + profiled.parameter(), impacts);
    }
  }

  private static String state(FitSummary fit, String parameter) {
    if (fit.atLimits().contains(parameter)) {
      return "at a limit";
    }
    return fit.errors().containsKey(parameter) ? "" : "fixed";
  }
}
