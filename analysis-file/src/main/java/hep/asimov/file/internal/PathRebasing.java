package hep.asimov.file.internal;

import hep.asimov.ntuples.internal.Failures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Changes a file name so that it finds the same files from another folder. */
final class PathRebasing implements UnaryOperator<FileName> {
  private final String prefix;

  PathRebasing(Path from, Path to) {
    Path old = real(from);
    Path folder = real(to);
    // Folders with nothing in common are unlikely to be moved together.
    boolean related =
        old.getNameCount() > 0
            && folder.getNameCount() > 0
            && Objects.equals(old.getRoot(), folder.getRoot())
            && old.getName(0).equals(folder.getName(0));
    String way =
        (related ? folder.relativize(old) : old).toString().replace(File.separatorChar, '/');
    prefix = way.isEmpty() || way.endsWith("/") ? way : way + "/";
  }

  @Override
  public FileName apply(FileName name) {
    return new File(name.text()).isAbsolute() ? name : new FileName(prefix + name.text());
  }

  /** With links resolved, since ".." leaves the folder that a link points to. It need not exist. */
  private static Path real(Path folder) {
    Path whole = folder.toAbsolutePath();
    Path parent = whole.getParent();
    try {
      return parent == null || Files.exists(whole)
          ? whole.toRealPath()
          : real(parent).resolve(whole.getFileName()).normalize();
    } catch (IOException e) {
      throw Failures.reading(folder.toString(), e);
    }
  }
}
