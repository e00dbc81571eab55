package hep.asimov.analysis;

import hep.asimov.data.Notice;
import hep.asimov.report.Report;
import java.nio.file.Path;
import java.util.List;

/**
 * A few reference events with weights that give the whole sample's expected results. Not for
 * implementing: methods may be added.
 */
public interface CompressedSample {
  /** How many events were kept. */
  long points();

  /**
   * The largest difference of a profile t from the whole sample's, at points not used to choose.
   */
  double error();

  /** False if a tolerance was not met. */
  boolean meetsGoal();

  /** A few lines of plain text, warnings included. */
  String summary();

  /** Among them, whether a tolerance was not met. */
  List<Notice> notices();

  /** The notices as sentences. */
  default List<String> warnings() {
    return Notice.texts(notices());
  }

  /**
   * Writes an ntuple, .aida or .csv, for each channel that is not binned, and returns the paths.
   */
  List<Path> write(Path file);

  /** The errors along the profiles and the weights, as figures; made anew at each call. */
  Report report();

  /** Also writes the report beside it: for small.aida, small.report.html. */
  List<Path> writeWithReport(Path file);

  /** For scripts, which give a path as text. */
  default List<Path> write(String file) {
    return write(Path.of(file));
  }
}
