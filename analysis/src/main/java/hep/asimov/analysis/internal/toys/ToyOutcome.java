package hep.asimov.analysis.internal.toys;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.Provenance;
import hep.asimov.analysis.ToyResult;
import hep.asimov.analysis.internal.output.JobOutput;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.report.Report;
import hep.asimov.report.internal.OutputFiles;
import hep.asimov.toys.ClsScan;
import hep.asimov.toys.Fraction;
import hep.asimov.toys.NeymanBelt;
import hep.asimov.toys.PValue;
import hep.asimov.toys.ReducedForm;
import hep.asimov.toys.ToyOptions;
import hep.asimov.toys.ToySet;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a run of toys found, and its files. */
public final class ToyOutcome extends JobOutput implements ToyResult {
  private static final String TABLE = "toys.csv";

  public final ToyFindings findings;

  private final ToyJob job;
  private final ToyLabel label;
  private final List<ToyFile.Piece> pieces;

  /** Where these toys were kept as they came. */
  private final Optional<Path> journalled;

  private ToyOutcome(
      ToyJob job,
      Provenance provenance,
      ToyLabel label,
      List<ToyFile.Piece> pieces,
      Optional<Path> journalled,
      ToyFindings findings,
      NoticeLog notes) {
    super(job.analysis, provenance, notes);
    this.job = job;
    this.label = label;
    this.pieces = pieces;
    this.journalled = journalled;
    this.findings = findings;
  }

  static ToyOutcome of(
      ToyJob job,
      Provenance provenance,
      ToyLabel label,
      ToyStock stock,
      Optional<Path> journalled) {
    NoticeLog notes = new NoticeLog();
    ToyFindings findings = job.findings(stock.bySeries(), notes);
    return new ToyOutcome(job, provenance, label, stock.whole(), journalled, findings, notes);
  }

  @Override
  public ToySet nominal() {
    return findings.describe(findings.nominal);
  }

  @Override
  public Optional<ToySet> background() {
    return findings.background.map(findings::describe);
  }

  @Override
  public List<ToySet> series() {
    return findings.ensembles.stream().map(toys -> findings.describe(toys, Map.of())).toList();
  }

  @Override
  public Map<String, PValue> discovery() {
    return Collections.unmodifiableMap(findings.discoveries);
  }

  @Override
  public Optional<PValue> compatibility() {
    return findings.compatibility;
  }

  @Override
  public Map<Double, Fraction> coverage() {
    return Collections.unmodifiableMap(findings.coverage);
  }

  @Override
  public Optional<ClsScan> limit() {
    return findings.cls;
  }

  @Override
  public List<NeymanBelt> neyman() {
    return findings.belts;
  }

  @Override
  public ReducedForm form() {
    return findings.form;
  }

  @Override
  public long points() {
    return job.design.model.whole.points();
  }

  @Override
  public Map<Long, Integer> seeds() {
    return Collections.unmodifiableMap(label.counts);
  }

  @Override
  public ToyOptions options() {
    Map.Entry<Long, Integer> first = label.counts.entrySet().iterator().next();
    return label.settings.withSeed(first.getKey()).withCount(first.getValue());
  }

  @Override
  public String summary() {
    return new ToySummary(findings, label.counts.keySet()).text(warnings());
  }

  @Override
  public List<AidaObject> objects() {
    return ToyObjects.of(findings);
  }

  @Override
  protected Map<String, Object> fields() {
    return Json.object("points", points(), "toys", ToyJson.of(this, ToyLabel.options(job)));
  }

  @Override
  public List<Path> write(Path directory) {
    return writeToys(directory, false);
  }

  @Override
  public List<Path> writeWithTable(Path directory) {
    return writeToys(directory, true);
  }

  private List<Path> writeToys(Path directory, boolean eachToy) {
    if (journalled
        .filter(
            own -> own.toAbsolutePath().normalize().equals(directory.toAbsolutePath().normalize()))
        .isEmpty()) {
      ToyFolder.refuseUnfinished(directory, "choose another --out, or delete the file");
    }
    OutputFiles files = files(directory).add(directory.resolve(ToyFolder.FINISHED), this::store);
    Path table = directory.resolve(TABLE);
    if (eachToy) {
      files.add(table, out -> ToyTable.write(job.design, pieces, out));
    } else if (ToyTable.isOurs(table)) {
      files.retire(table);
    }
    List<Path> written = write(files);
    // Only now, so that the toys are on disk at every moment. Left behind, it does no harm.
    directory.resolve(ToyFolder.UNFINISHED).toFile().delete();
    return written;
  }

  private void store(OutputStream out) throws IOException {
    ToyFile.writeLabel(label, out);
    for (ToyFile.Piece piece : pieces) {
      ToyFile.writePiece(piece, out);
    }
  }

  @Override
  public Report report() {
    ToySummary summary = new ToySummary(findings, label.counts.keySet());
    Report report = new Report("Asimov toys: " + provenance().analysis());
    summary.opening().forEach(report::paragraph);
    report.warnings(warnings());
    for (ToySummary.Part part : summary.parts()) {
      report.heading(part.title()).table(part.table());
      part.figures().forEach(report::figure);
    }
    Map<String, Object> settings = ToyLabel.options(job);
    settings.put("toys by seed", label.counts);
    settings.replaceAll((name, value) -> value instanceof double[] ? Json.compact(value) : value);
    return withProvenance(report, settings);
  }
}
