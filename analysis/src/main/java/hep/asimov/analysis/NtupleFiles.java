package hep.asimov.analysis;

import hep.asimov.analysis.internal.output.NtupleWriter;
import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.input.FileChain;
import hep.asimov.report.internal.OutputFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Opens ntuple files: AIDA, CSV and text, HDF5, NumPy, Parquet and ROOT. The format is told by the
 * content, and a folder is read as partitioned Parquet. The result holds no open file, and every
 * method throws {@link hep.asimov.data.InputException} on bad input.
 */
public final class NtupleFiles {
  private NtupleFiles() {}

  /** The only table of a file. */
  public static Ntuple open(Path file) {
    return open(file, null);
  }

  /** The named tuple or tree of a file, or its only one if {@code tuple} is null. */
  public static Ntuple open(Path file, @Nullable String tuple) {
    return open(List.of(file), tuple);
  }

  /** For scripts, which give a path as text. */
  public static Ntuple open(String file) {
    return open(Path.of(file));
  }

  /** For scripts, which give a path as text. */
  public static Ntuple open(String file, @Nullable String tuple) {
    return open(Path.of(file), tuple);
  }

  /** The rows of several files, in order, as one sample. Their formats may differ. */
  public static Ntuple open(List<Path> files, @Nullable String tuple) {
    return FileChain.open(files, tuple);
  }

  /**
   * Writes columns of numbers as .aida or .csv, whole or not at all.
   *
   * @param tuple the path in an AIDA file, such as /reference/events
   */
  public static void write(Path file, String tuple, Columns columns) {
    new OutputFiles(List.of())
        .add(file, NtupleWriter.of(file, tuple, columns.name(), Map.of(), columns))
        .write();
  }
}
