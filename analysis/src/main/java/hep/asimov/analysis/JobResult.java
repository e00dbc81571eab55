package hep.asimov.analysis;

import hep.asimov.data.Notice;
import hep.asimov.report.Report;
import java.nio.file.Path;
import java.util.List;

/**
 * What every job of an {@link Analysis} gives. Immutable. Not for implementing: methods may be
 * added.
 */
public interface JobResult {
  /** All that the user should know before using the numbers. */
  List<Notice> notices();

  /** The notices as sentences. */
  default List<String> warnings() {
    return Notice.texts(notices());
  }

  /** Whether some number is missing because a fit failed. */
  boolean hasFailedFit();

  /** A few lines of plain text, warnings included. */
  String summary();

  Provenance provenance();

  /** The report with its figures, made anew at each call. */
  Report report();

  /** The text of result.json, which holds every number. */
  String toJson();

  /**
   * Writes result.json, result.aida and the report, all or none, and returns their paths. The
   * results of another kind of job are {@linkplain #setAside set aside}. A file that Asimov did not
   * write is never replaced.
   */
  List<Path> write(Path directory);

  /** The files that the latest {@link #write} moved out of its way, where they now are. */
  default List<Path> setAside() {
    return List.of();
  }

  /** Writes the objects of result.aida alone, under any name. It needs no AIDA jars. */
  void writeAida(Path file);

  /** For scripts, which give a path as text. */
  default List<Path> write(String directory) {
    return write(Path.of(directory));
  }
}
