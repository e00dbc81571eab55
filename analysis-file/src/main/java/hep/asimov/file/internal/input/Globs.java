package hep.asimov.file.internal.input;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.ntuples.internal.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files that a name or a pattern such as {@code run_*.root} stands for. */
public final class Globs {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private Globs() {}

  /** The matching files, sorted by name. A part {@code **} matches any depth of folders. */
  public static List<Path> expand(Path baseDirectory, String pattern) {
    boolean wild = WILDCARD.matcher(pattern).find();
    try {
      Path plain = baseDirectory.resolve(pattern);
      if (Files.exists(plain)) {
        return List.of(plain);
      }
      if (!wild) {
        throw missing(plain);
      }
    } catch (InvalidPathException e) {
      // Windows allows no wildcard in a path.
      if (!wild) {
        throw new InputException(Failures.quote(pattern) + " is not a file name", e);
      }
    }
    try {
      return search(baseDirectory, pattern.replace(java.io.File.separatorChar, '/'));
    } catch (PatternSyntaxException | InvalidPathException e) {
      throw new InputException(
          Failures.quote(pattern) + " is neither a file nor a valid pattern of files", e);
    }
  }

  /** The error for a file that is not there, naming the nearest one that is. */
  public static InputException missing(Path file) {
    Path lost = file.toAbsolutePath();
    Path folder = lost.getParent();
    while (folder != null && !Files.isDirectory(folder)) {
      lost = folder;
      folder = lost.getParent();
    }
    String name = String.valueOf(lost.getFileName());
    return new InputException(
        file
            + ": there is no such file"
            + (lost.equals(file.toAbsolutePath()) ? "" : ", nor a folder '" + name + "'")
            + (folder == null ? "" : nearest(folder, name)));
  }

  private static List<Path> search(Path baseDirectory, String pattern) {
    Matcher wildcard = WILDCARD.matcher(pattern);
    int fixed = wildcard.find() ? pattern.lastIndexOf('/', wildcard.start()) + 1 : 0;
    Path start = baseDirectory.resolve(pattern.substring(0, fixed));
    List<String> parts = List.of(pattern.substring(fixed).split("/+"));
    List<Path> found = List.of(start);
    for (String part : parts) {
      found = found.stream().flatMap(folder -> step(folder, part)).toList();
    }
    List<Path> files = found.stream().filter(Files::isRegularFile).distinct().sorted().toList();
    if (files.isEmpty()) {
      String shown = start.toString().isEmpty() ? "" : start + java.io.File.separator;
      throw new InputException(
          shown
              + pattern.substring(fixed)
              + ": no file matches"
              + (Files.isDirectory(start)
                  ? nearest(start, parts.get(0))
                  : "; there is no such folder"));
    }
    return files;
  }

  private static Stream<Path> step(Path folder, String part) {
    if (part.equals("**")) {
      return Stream.concat(
          Stream.of(folder),
          step(folder, "*").filter(p -> !Files.isSymbolicLink(p)).flatMap(p -> step(p, part)));
    }
    if (part.equals(".") || part.equals("..")) {
      return Stream.of(folder.resolve(part));
    }
    PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + part);
    // As in a shell, a wildcard passes over hidden files.
    return names(folder).stream()
        .filter(name -> part.startsWith(".") || !name.startsWith("."))
        .filter(name -> matcher.matches(folder.getFileSystem().getPath(name)))
        .map(folder::resolve);
  }

  private static String nearest(Path folder, String name) {
    List<String> names = names(folder);
    return names.isEmpty() ? "; the folder is empty" : Names.hint(name, names);
  }

  private static List<String> names(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> String.valueOf(entry.getFileName())).sorted().toList();
    } catch (IOException e) {
      throw Failures.reading(folder.toString(), e);
    }
  }
}
