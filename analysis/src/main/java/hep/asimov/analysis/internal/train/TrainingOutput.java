package hep.asimov.analysis.internal.train;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.Provenance;
import hep.asimov.analysis.TrainingResult;
import hep.asimov.analysis.internal.output.JobOutput;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.analysis.internal.validate.ValidationJob;
import hep.asimov.checks.Check;
import hep.asimov.checks.Verdict;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.report.Report;
import hep.asimov.report.internal.OutputFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A training's result, and its files. */
final class TrainingOutput extends JobOutput implements TrainingResult {
  private final TrainingFindings findings;
  private final TrainedFolder folder;
  private final Path directory;

  TrainingOutput(
      AnalysisFile standIn,
      Provenance provenance,
      NoticeLog notes,
      TrainingFindings findings,
      TrainedFolder folder,
      Path directory) {
    super(standIn, provenance, notes);
    this.findings = findings;
    this.folder = folder;
    this.directory = directory;
  }

  @Override
  public Path analysisFile() {
    return directory.resolve(TrainedFolder.ANALYSIS);
  }

  @Override
  public Verdict verdict() {
    return findings.verdict();
  }

  @Override
  public List<Check> checks() {
    return findings.checks();
  }

  @Override
  public String summary() {
    return new TrainingReport(findings, warnings()).summary();
  }

  @Override
  public Report report() {
    return withProvenance(
        new TrainingReport(findings, warnings()).page(provenance().analysis()),
        Map.of("seed", findings.seed()));
  }

  @Override
  public List<AidaObject> objects() {
    List<AidaObject> objects = new ArrayList<>(new TrainingFigures(findings).objects());
    findings.validation().ifPresent(one -> objects.addAll(((JobOutput) one).objects()));
    return objects;
  }

  @Override
  protected Map<String, Object> fields() {
    return Json.object(
        "seed", findings.seed(),
        "training", TrainingJson.training(findings, folder.file),
        "validation", findings.validation().map(ValidationJob::fields).orElse(null));
  }

  @Override
  protected OutputFiles files(Path place) {
    // Its own folder was checked before the training, which a refusal now would throw away.
    if (!place.equals(directory)) {
      TrainedFolder.check(place, List.of());
    }
    return folder.addTo(super.files(place), place);
  }
}
