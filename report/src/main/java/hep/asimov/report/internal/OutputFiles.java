package hep.asimov.report.internal;

import hep.asimov.data.InputException;
import hep.asimov.internal.Cancellation;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes files under temporary names and moves them into place only when all are whole, so that a
 * failure leaves earlier results as they were.
 */
public final class OutputFiles {
  /** Writes one file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Held while files move, so that Ctrl-C cannot leave old and new ones mixed. */
  private static final Object MOVING = new Object();

  /** A file's name, its writer's process, which earlier releases left out, and the time. */
  private static final Pattern TEMPORARY =
      Pattern.compile("\\.(.+)\\.(?:(\\d{1,10})-)?\\p{XDigit}{1,16}\\.part");

  private final List<Path> inputs;
  private final Map<Path, Content> contents = new LinkedHashMap<>();
  private final Map<Path, Path> aside = new LinkedHashMap<>();
  private final List<Path> outdated = new ArrayList<>();

  /** None of {@code inputs} will be overwritten. */
  public OutputFiles(List<Path> inputs) {
    this.inputs = inputs;
  }

  public static Content text(String text) {
    return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Refuses, before any long work, a file that could not or should not be written. */
  public void check(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder, where a file is to be written");
    }
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(
          file
              + ": it cannot be written, since "
              + folder
              + " is not a folder that you may write to");
    }
    try {
      for (Path input : inputs) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new InputException(
              file
                  + ": this is an input of the analysis and will not be overwritten; choose another place for the output");
        }
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  public OutputFiles add(Path file, Content content) {
    check(file);
    contents.put(file, content);
    return this;
  }

  /**
   * Deletes an earlier result when the new ones move into place, unless one of them replaces it.
   */
  public OutputFiles retire(Path file) {
    check(file);
    outdated.add(file);
    return this;
  }

  /** Moves an earlier file to another place just before the new ones take theirs. */
  public OutputFiles setAside(Path file, Path place) {
    check(file);
    aside.put(file, place);
    return this;
  }

  public List<Path> movedAside() {
    return List.copyOf(aside.values());
  }

  /** Writes all that was added, and returns the paths. */
  public List<Path> write() {
    Map<Path, Path> staged = new ConcurrentHashMap<>();
    Thread cleaner = new Thread(() -> discard(staged));
    Runtime.getRuntime().addShutdownHook(cleaner);
    try {
      removeAbandoned();
      contents.forEach((file, content) -> stage(file, content, staged));
      Cancellation.check();
      synchronized (MOVING) {
        if (staged.size() == contents.size()) {
          aside.forEach((file, place) -> move(place, file));
          outdated.forEach(OutputFiles::delete);
          staged.forEach(OutputFiles::move);
        }
      }
      return List.copyOf(contents.keySet());
    } finally {
      discard(staged);
      forget(cleaner);
    }
  }

  /**
   * Only for these files' names: a process on another machine may be writing others beside them.
   */
  private void removeAbandoned() {
    Set<Path> files =
        contents.keySet().stream().map(Path::toAbsolutePath).collect(Collectors.toSet());
    for (Path folder : files.stream().map(Path::getParent).collect(Collectors.toSet())) {
      for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
        Matcher part = TEMPORARY.matcher(name);
        if (part.matches()
            && files.stream()
                .anyMatch(file -> file.toFile().equals(new File(folder.toFile(), part.group(1))))
            && (part.group(2) == null
                || ProcessHandle.of(Long.parseLong(part.group(2))).isEmpty())) {
          new File(folder.toFile(), name).delete();
        }
      }
    }
  }

  private static void stage(Path file, Content content, Map<Path, Path> staged) {
    Path temporary =
        file.resolveSibling(
            "."
                + file.getFileName()
                + "."
                + ProcessHandle.current().pid()
                + "-"
                + Long.toHexString(System.nanoTime())
                + ".part");
    try {
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      staged.put(file, temporary);
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW), 1 << 16)) {
        content.writeTo(out);
      }
    } catch (IOException e) {
      throw failure(file, e);
    } catch (UncheckedIOException e) {
      throw failure(file, Objects.requireNonNull(e.getCause()));
    }
  }

  private static void move(Path file, Path temporary) {
    try {
      Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static void discard(Map<Path, Path> staged) {
    synchronized (MOVING) {
      staged.values().forEach(temporary -> temporary.toFile().delete());
      staged.clear();
    }
  }

  private static void forget(Thread cleaner) {
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException e) {
      // The JVM is ending, and the cleaner has already run.
    }
  }

  private static InputException failure(Path file, IOException cause) {
    return new InputException(
        file
            + ": it could not be written ("
            + (cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage())
            + ")",
        cause);
  }
}
