package hep.asimov.analysis.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.checks.Verdict;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.validate.Checks;
import hep.asimov.internal.validate.ValidationEvidence;
import hep.asimov.report.Cell;
import hep.asimov.report.Report;
import hep.asimov.report.Table;
import hep.asimov.report.internal.Terminal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The verdicts for people: one line for each kind of check, and on the page every check with its
 * plots.
 */
final class ValidationReport {
  final Map<Check.Kind, List<Check>> byKind = new EnumMap<>(Check.Kind.class);

  private final ValidationEvidence evidence;

  ValidationReport(ValidationEvidence evidence) {
    this.evidence = evidence;
    evidence.checks.forEach(
        check -> byKind.computeIfAbsent(check.kind(), unused -> new ArrayList<>()).add(check));
  }

  String summary() {
    return overview(false).text()
        + Terminal.warnings(evidence.notes.warnings())
        + "\n"
        + conclusion()
        + "\n";
  }

  Report page(String name, ValidationFigures figures) {
    Report report =
        new Report("Validation: " + name)
            .paragraph(conclusion())
            .warnings(evidence.notes.warnings())
            .table(overview(true));
    byKind.forEach(
        (kind, checks) -> {
          Table table = new Table("Subject", "Verdict", "Finding", "Tolerance");
          for (Check check : checks) {
            table.row(
                check.subject().isEmpty() ? "the model" : check.subject(),
                cell(check.verdict(), ""),
                finding(check, ""),
                Cell.number(check.tolerance(), 2).shownAs(tolerance(check)));
          }
          report
              .heading(kind.name().charAt(0) + kind.word().substring(1))
              .paragraph(kind.aim())
              .table(table);
          figures.of(kind).forEach(report::figure);
        });
    return report;
  }

  Table overview(boolean withHeader) {
    Table table = withHeader ? new Table("Check", "Verdict", "Worst case") : new Table();
    byKind.forEach(
        (kind, checks) -> {
          Check worst =
              Collections.max(
                  checks,
                  Comparator.comparing(Check::verdict)
                      .thenComparingDouble(check -> Math.abs(check.value()) / check.tolerance()));
          long alike = checks.stream().filter(check -> check.verdict() == worst.verdict()).count();
          table.row(
              kind.word(),
              cell(
                  worst.verdict(),
                  checks.size() > 1 ? " (" + alike + " of " + checks.size() + ")" : ""),
              finding(worst, worst.subject().isEmpty() ? "" : worst.subject() + ": "));
        });
    return table;
  }

  private String conclusion() {
    Verdict verdict = Checks.worst(evidence.checks);
    String kinds =
        Names.list(
            byKind.entrySet().stream()
                .filter(kind -> Checks.worst(kind.getValue()) == verdict)
                .map(kind -> kind.getKey().word())
                .toList());
    return switch (verdict) {
      case FAIL ->
          "Verdict: FAIL, in "
              + kinds
              + ". Do not rely on this model's results until that is understood.";
      case UNDECIDED ->
          "Verdict: undecided. No check fails, but the samples are missing or too small to settle "
              + kinds
              + ".";
      default -> "Verdict: pass. Every check that applies lies within its tolerance.";
    };
  }

  private static Cell cell(Verdict verdict, String remark) {
    return Cell.verdict(verdict.word())
        .shownAs((verdict == Verdict.FAIL ? verdict.name() : verdict.word()) + remark);
  }

  private static Cell finding(Check check, String opening) {
    return Cell.withError(check.value(), check.error()).shownAs(opening + check.finding());
  }

  private static String tolerance(Check check) {
    if (Double.isNaN(check.tolerance())) {
      return "";
    }
    return switch (check.kind()) {
      case BIAS, ENSEMBLE -> Numbers.show(check.tolerance(), 2) + " sigma";
      case TOYS -> Numbers.show(check.tolerance(), 2);
      default -> Checks.percent(check.tolerance());
    };
  }
}
