package hep.asimov.analysis.internal.output;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.aida.internal.AidaXmlWriter;
import hep.asimov.analysis.JobResult;
import hep.asimov.analysis.Provenance;
import hep.asimov.data.Notice;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.report.Report;
import hep.asimov.report.internal.OutputFiles;
import hep.asimov.report.internal.ReportFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the results of all jobs share: notices, provenance, and the way to their files. */
public abstract class JobOutput implements JobResult {
  private static final int VERSION = 1;

  private final List<Notice> notices;
  private final boolean failed;
  private final Provenance provenance;

  /** The files that writing must not replace. */
  private final List<Path> inputs;

  private volatile List<Path> setAside = List.of();

  protected JobOutput(AnalysisFile analysis, NoticeLog notes) {
    this(analysis, Provenances.of(analysis), notes);
  }

  protected JobOutput(AnalysisFile analysis, Provenance provenance, NoticeLog notes) {
    notices = notes.notices();
    failed = notes.hasFailure();
    this.provenance = provenance;
    inputs = analysis.sources().filesToKeep();
  }

  /** Those of result.json between its notices and its provenance. */
  protected abstract Map<String, Object> fields();

  /** The job's own objects, beside the figures'. */
  public abstract List<AidaObject> objects();

  /** One description for result.aida and for live trees. */
  public List<AidaObject> objectsWithFigures() {
    return objectsWith(report());
  }

  private List<AidaObject> objectsWith(Report report) {
    return Stream.concat(objects().stream(), FigureObjects.of(report).stream()).toList();
  }

  @Override
  public List<Notice> notices() {
    return notices;
  }

  @Override
  public boolean hasFailedFit() {
    return failed;
  }

  @Override
  public Provenance provenance() {
    return provenance;
  }

  @Override
  public String toJson() {
    Map<String, Object> json =
        Json.object(
            "version",
            VERSION,
            "warnings",
            warnings(),
            "notices",
            notices.stream().map(JobOutput::fields).toList());
    json.putAll(fields());
    json.put(
        "provenance",
        Json.object(
            "analysis",
            provenance.analysis(),
            "set",
            provenance.overrides(),
            "sha256",
            provenance.inputs(),
            "minimizer",
            provenance.minimizer(),
            "strategy",
            provenance.strategy().word(),
            "kernels",
            provenance.kernels(),
            "versions",
            provenance.versions()));
    return Json.indented(json);
  }

  private static Map<String, Object> fields(Notice notice) {
    return Json.object(
        "code",
        notice.code(),
        "severity",
        notice.severity().word(),
        "data_set",
        notice.dataSet().map(Notice.DataSet::word).orElse(null),
        "channel",
        notice.channel().orElse(null),
        "sentence",
        notice.sentence());
  }

  @Override
  public List<Path> write(Path directory) {
    return write(files(directory));
  }

  protected final List<Path> write(OutputFiles files) {
    List<Path> written = files.write();
    setAside = files.movedAside();
    return written;
  }

  @Override
  public List<Path> setAside() {
    return setAside;
  }

  @Override
  public void writeAida(Path file) {
    withAida(new OutputFiles(inputs), file, report()).write();
  }

  private OutputFiles withAida(OutputFiles files, Path file, Report report) {
    return files.add(file, out -> AidaXmlWriter.write(objectsWith(report), out));
  }

  protected OutputFiles files(Path directory) {
    Report report = report();
    OutputFiles files =
        withAida(
            new OutputFiles(inputs)
                .add(directory.resolve(ResultFiles.JSON), OutputFiles.text(toJson())),
            directory.resolve(ResultFiles.AIDA),
            report);
    new EarlierResults(directory).setAsideUnlessLike(fields(), files);
    return ReportFiles.add(report.files(), files, directory);
  }

  /** Ends a report; {@code settings} are the job's own, such as its seed. */
  protected Report withProvenance(Report report, Map<String, ?> settings) {
    return Provenances.appended(report, provenance, settings);
  }
}
