package hep.asimov.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One release of FreeHEP: a folder of jars, or a JAS3 or Jas4pp installation. */
public record JarSet(Path folder) {
  static final String PROPERTY = "freehep.lib";

  /** The jars themselves, then JAS3's folders, then Jas4pp's. */
  private static final List<String> PLACES =
      List.of("", "lib", "extensions", "lib/jas", "lib/jas_ext", "lib/freehep");

  /** The set that this JVM's tests meet. */
  public static JarSet current() {
    return new JarSet(Path.of(System.getProperty(PROPERTY)));
  }

  /** The sets that Maven, which takes the jars of one folder, has not put on the class path. */
  static List<JarSet> others() {
    JarSet current = current();
    List<JarSet> others = new ArrayList<>();
    if (!current.jars().stream().allMatch(jar -> current.folder.equals(jar.getParent()))) {
      others.add(current);
    }
    if (System.getenv("FREEHEP_LIB") == null) {
      list(Path.of(System.getProperty("user.home"), ".asimov"), "freehep*")
          .map(JarSet::new)
          .filter(set -> !set.equals(current) && !set.jars().isEmpty())
          .forEach(others::add);
    }
    return others;
  }

  /** Without an installed copy of Asimov, and without Colt, which holds an older hep.aida. */
  public List<Path> jars() {
    return PLACES.stream()
        .flatMap(place -> list(folder.resolve(place), "*.jar"))
        .filter(jar -> !String.valueOf(jar.getFileName()).matches("(asimov|colt).*"))
        .toList();
  }

  private static Stream<Path> list(Path folder, String glob) {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
        entries.forEach(found::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return found.stream().sorted();
  }
}
