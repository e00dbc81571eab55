package hep.asimov.analysis.internal.toys;

import hep.asimov.aida.internal.AidaXmlWriter;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.analysis.internal.output.OutputFiles;
import hep.asimov.analysis.internal.output.Provenance;
import hep.asimov.analysis.internal.output.ResultFiles;
import hep.asimov.analysis.internal.report.Report;
import hep.asimov.internal.inference.Notes;
import hep.asimov.internal.toys.ToyFindings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a run of toys found, and its files. */
public final class ToyOutcome {
  private static final String TABLE = "toys.csv";

  public final ToyFindings findings;

  private final ToyJob job;
  private final Provenance provenance;
  private final ToyLabel label;
  private final ToyStock stock;
  private final Path directory;
  private final Notes notes = new Notes();
  private final ToySummary summary;

  ToyOutcome(ToyJob job, Provenance provenance, ToyLabel label, ToyStock stock, Path directory) {
    this.job = job;
    this.provenance = provenance;
    this.label = label;
    this.stock = stock;
    this.directory = directory;
    findings = job.findings(stock.bySeries(), notes);
    summary = new ToySummary(findings, label.counts.keySet());
  }

  static void check(Path directory, List<Path> inputs) {
    OutputFiles files = new OutputFiles(inputs);
    Stream.of(ToyRun.FINISHED, ToyRun.UNFINISHED)
        .forEach(name -> files.check(directory.resolve(name)));
    ResultFiles.check(directory, inputs);
  }

  public boolean hasFailedFit() {
    return notes.hasFailure();
  }

  public String summary() {
    return summary.text(notes.warnings());
  }

  public String toJson() {
    return Json.indented(
        Json.object(
            "version", 1,
            "points", job.design.model.whole.points(),
            "warnings", notes.warnings(),
            "toys", ToyJson.of(findings, label.counts, ToyLabel.options(job)),
            "provenance", provenance.toJson()));
  }

  /** Writes the results; {@code eachToy} adds a table with a row for each toy. */
  public List<Path> write(boolean eachToy) {
    OutputFiles files =
        new OutputFiles(job.analysis.sources().files())
            .add(directory.resolve("result.json"), OutputFiles.text(toJson()))
            .add(
                directory.resolve("result.aida"),
                out -> AidaXmlWriter.write(ToyObjects.of(findings), out))
            .add(directory.resolve(ToyRun.FINISHED), this::store);
    Path table = directory.resolve(TABLE);
    if (eachToy) {
      files.add(table, out -> ToyTable.write(job.design, stock.whole(), out));
    } else if (ToyTable.isOurs(table)) {
      files.retire(table);
    }
    List<Path> written = report().addTo(files, directory).write();
    // Only now, so that the toys are on disk at every moment. Left behind, it does no harm.
    directory.resolve(ToyRun.UNFINISHED).toFile().delete();
    return written;
  }

  private void store(OutputStream out) throws IOException {
    ToyFile.writeLabel(label, out);
    for (ToyFile.Piece piece : stock.whole()) {
      ToyFile.writePiece(piece, out);
    }
  }

  private Report report() {
    Report report = new Report("Asimov toys: " + provenance.analysis());
    summary.opening().forEach(report::paragraph);
    report.warnings(notes.warnings());
    for (ToySummary.Part part : summary.parts()) {
      report.heading(part.title()).table(part.header(), part.rows());
      part.figures().forEach(report::figure);
    }
    Map<String, Object> settings = ToyLabel.options(job);
    settings.put("toys by seed", label.counts);
    settings.replaceAll((name, value) -> value instanceof double[] ? Json.compact(value) : value);
    return report.provenance(provenance, settings);
  }
}
