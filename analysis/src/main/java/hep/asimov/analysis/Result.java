package hep.asimov.analysis;

import hep.asimov.fit.Findings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What a run found. Not for implementing: methods may be added. */
public interface Result {
  /** On the Asimov sample. */
  Findings expected();

  /** On the observed data, if the analysis has any. */
  Optional<Findings> observed();

  /** All that the user should know before using the numbers, as sentences. */
  List<String> warnings();

  /** Whether some number is missing because a fit failed. */
  boolean hasFailedFit();

  /** A few lines of plain text, warnings included. */
  String summary();

  /** The text of result.json, which holds every number. */
  String toJson();

  /** Writes result.json, result.aida and the report, all or none, and returns their paths. */
  List<Path> write(Path directory);

  /** For scripts, which give a path as text. */
  default List<Path> write(String directory) {
    return write(Path.of(directory));
  }
}
