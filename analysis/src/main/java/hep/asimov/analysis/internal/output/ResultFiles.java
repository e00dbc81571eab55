package hep.asimov.analysis.internal.output;

import hep.asimov.aida.internal.AidaXmlWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files of a run. */
public final class ResultFiles {
  private static final String JSON = "result.json";
  private static final String AIDA = "result.aida";

  private ResultFiles() {}

  /** Refuses a bad folder before the work is done. */
  public static void check(Path directory, List<Path> inputs) {
    Stream.of(JSON, AIDA).forEach(name -> new OutputFiles(inputs).check(directory.resolve(name)));
  }

  static List<Path> write(Outcome outcome, Path directory) {
    return new OutputFiles(outcome.inputs())
        .add(directory.resolve(JSON), OutputFiles.text(outcome.toJson()))
        .add(directory.resolve(AIDA), out -> AidaXmlWriter.write(ResultObjects.of(outcome), out))
        .write();
  }
}
