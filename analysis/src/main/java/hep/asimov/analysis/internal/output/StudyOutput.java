package hep.asimov.analysis.internal.output;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What a study prints and writes.
 *
 * @param inputs the files that writing must not replace
 */
public record StudyOutput(
    String summary,
    Map<String, Object> json,
    List<AidaObject> objects,
    Report report,
    List<Path> inputs) {
  private static final int VERSION = 1;

  /** Adds what every study records; {@code findings} go under {@code key} in result.json. */
  public static StudyOutput of(
      AnalysisFile analysis,
      long seed,
      List<String> warnings,
      String summary,
      String key,
      Map<String, Object> findings,
      List<AidaObject> objects,
      Report report) {
    Provenance provenance = Provenance.of(analysis);
    return new StudyOutput(
        summary,
        Json.object(
            "version",
            VERSION,
            "warnings",
            warnings,
            "seed",
            seed,
            key,
            findings,
            "provenance",
            provenance.toJson()),
        objects,
        report.provenance(provenance, Map.of("seed", seed)),
        analysis.sources().files());
  }

  public void write(Path directory) {
    ResultFiles.write(Json.indented(json), objects, report, inputs, directory);
  }
}
