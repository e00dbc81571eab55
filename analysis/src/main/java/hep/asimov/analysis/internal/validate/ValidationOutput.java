package hep.asimov.analysis.internal.validate;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.ValidationResult;
import hep.asimov.analysis.internal.output.JobOutput;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.checks.Check;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.checks.Verdict;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.validate.Checks;
import hep.asimov.internal.validate.ValidationEvidence;
import hep.asimov.report.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A validation's verdicts, and its files. */
final class ValidationOutput extends JobOutput implements ValidationResult {
  private final ValidationOptions options;
  private final ValidationEvidence evidence;
  private final ValidationFigures figures;
  final ValidationReport text;

  ValidationOutput(
      AnalysisFile analysis,
      ValidationOptions options,
      String parameter,
      ValidationEvidence evidence) {
    super(analysis, evidence.notes);
    this.options = options;
    this.evidence = evidence;
    figures = new ValidationFigures(evidence, options, parameter);
    text = new ValidationReport(evidence);
  }

  @Override
  public Verdict verdict() {
    return Checks.worst(evidence.checks);
  }

  @Override
  public List<Check> checks() {
    return text.byKind.values().stream().flatMap(List::stream).toList();
  }

  @Override
  public ValidationOptions options() {
    return options;
  }

  @Override
  public String summary() {
    return text.summary();
  }

  @Override
  public List<AidaObject> objects() {
    return figures.objects();
  }

  @Override
  public Report report() {
    return withProvenance(
        text.page(provenance().analysis(), figures), Map.of("seed", options.seed()));
  }

  @Override
  protected Map<String, Object> fields() {
    Map<String, Object> verdicts = new LinkedHashMap<>();
    text.byKind.forEach((kind, checks) -> verdicts.put(kind.word(), Checks.worst(checks).word()));
    return Json.object(
        "seed",
        options.seed(),
        "validation",
        Json.object(
            "verdict",
            verdict().word(),
            "verdicts",
            verdicts,
            "tolerance",
            options.tolerance(),
            "max_bias",
            options.maxBias(),
            "toys",
            options.toys(),
            "checks",
            checks().stream().map(ValidationOutput::fields).toList()));
  }

  private static Map<String, Object> fields(Check check) {
    return Json.object(
        "check",
        check.kind().word(),
        "subject",
        check.subject(),
        "verdict",
        check.verdict().word(),
        "value",
        check.value(),
        "error",
        check.error(),
        "tolerance",
        check.tolerance(),
        "finding",
        check.finding());
  }
}
