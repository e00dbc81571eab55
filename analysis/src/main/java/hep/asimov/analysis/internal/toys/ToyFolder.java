package hep.asimov.analysis.internal.toys;

import hep.asimov.analysis.internal.output.ResultFiles;
import hep.asimov.data.InputException;
import hep.asimov.report.internal.OutputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files in which a folder of results keeps its toys. */
final class ToyFolder {
  /** The toys of a finished run. */
  static final String FINISHED = "toys.dat";

  /** The toys of a run under way. */
  static final String UNFINISHED = "toys.unfinished";

  private ToyFolder() {}

  static void check(Path directory, List<Path> inputs) {
    OutputFiles files = new OutputFiles(inputs);
    Stream.of(FINISHED, UNFINISHED).forEach(name -> files.check(directory.resolve(name)));
    ResultFiles.check(directory, inputs);
  }

  /** Whether the folder holds toys to resume from. */
  static boolean isUnfinished(Path directory) {
    return Files.exists(directory.resolve(UNFINISHED));
  }

  static void refuseUnfinished(Path folder, String advice) {
    if (isUnfinished(folder)) {
      throw new InputException(
          folder.resolve(UNFINISHED)
              + ": a run here was interrupted, or is still going; "
              + advice);
    }
  }
}
