package hep.asimov.analysis;

import hep.asimov.analysis.internal.input.FileChain;
import hep.asimov.data.Ntuple;
import java.nio.file.Path;
import java.util.List;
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
}
