package hep.asimov.file.internal.input;

import hep.asimov.data.Ntuple;
import java.nio.file.Path;
import java.util.List;

/** Short ways to open files as an analysis does. */
public final class TestNtuples {
  private TestNtuples() {}

  public static Ntuple open(Path file) {
    return open(file, null);
  }

  public static Ntuple open(Path file, String tuple) {
    return open(List.of(file), tuple);
  }

  public static Ntuple open(List<Path> files, String tuple) {
    return FileChain.open(files, tuple);
  }
}
