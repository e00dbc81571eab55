package hep.asimov.analysis.internal.output;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.aida.internal.AidaXmlWriter;
import hep.asimov.analysis.internal.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files of a run. */
public final class ResultFiles {
  private static final String JSON = "result.json";
  private static final String AIDA = "result.aida";

  private ResultFiles() {}

  /** Refuses a bad folder before the work is done, and gets ready to plot. */
  public static void check(Path directory, List<Path> inputs) {
    OutputFiles files = new OutputFiles(inputs);
    Stream.of(JSON, AIDA).forEach(name -> files.check(directory.resolve(name)));
    Report.check(files, directory);
    Report.warmUp();
  }

  static List<Path> write(Outcome outcome, Path directory) {
    return write(
        outcome.toJson(),
        ResultObjects.of(outcome),
        RunReport.of(outcome),
        outcome.inputs(),
        directory);
  }

  static List<Path> write(
      String json, List<AidaObject> objects, Report report, List<Path> inputs, Path directory) {
    OutputFiles files =
        new OutputFiles(inputs)
            .add(directory.resolve(JSON), OutputFiles.text(json))
            .add(directory.resolve(AIDA), out -> AidaXmlWriter.write(objects, out));
    return report.addTo(files, directory).write();
  }
}
