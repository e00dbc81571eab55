package hep.asimov.onnx.internal;

import ai.onnxruntime.OrtException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Keeps the runtime's libraries unpacked. Left alone, it inflates 24 MB at every start. */
final class LibraryCache {
  private static final List<String> LIBRARIES = List.of("onnxruntime", "onnxruntime4j_jni");

  private LibraryCache() {}

  static String userFolder() {
    String folder = System.getenv("XDG_CACHE_HOME");
    return folder == null || folder.isEmpty()
        ? System.getProperty("user.home") + "/.cache"
        : folder;
  }

  /**
   * The folder that now holds the libraries. Null if the runtime must unpack its own, which it does
   * into the temporary folder, with a page of stack trace if that fails. So that is tried here
   * first.
   */
  static @Nullable Path unpack(String cache, String temporary) throws IOException {
    Path folder = unpack(cache);
    if (folder == null) {
      Path trial = Files.createTempFile(Path.of(temporary), "onnxruntime", null);
      try (OutputStream out = Files.newOutputStream(trial)) {
        for (String library : LIBRARIES) {
          try (InputStream in = OrtException.class.getResourceAsStream(resource(library))) {
            if (in != null) {
              in.transferTo(out);
            }
          }
        }
      } finally {
        Files.deleteIfExists(trial);
      }
    }
    return folder;
  }

  private static String resource(String library) {
    return platformFolder() + System.mapLibraryName(library);
  }

  /** Null if the cache cannot hold them. */
  static @Nullable Path unpack(String cache) {
    try {
      // A user without a home has "?" for one.
      if (!Path.of(cache).isAbsolute()) {
        return null;
      }
      List<JarURLConnection> entries = new ArrayList<>();
      StringBuilder name = new StringBuilder("onnxruntime");
      for (String library : LIBRARIES) {
        URL url = OrtException.class.getResource(resource(library));
        if (url == null || !(url.openConnection() instanceof JarURLConnection entry)) {
          return null;
        }
        entries.add(entry);
        name.append('-').append(Long.toHexString(entry.getJarEntry().getCrc()));
      }
      Path folder = Files.createDirectories(Path.of(cache, "asimov", name.toString()));
      for (int i = 0; i < entries.size(); i++) {
        Path file = folder.resolve(System.mapLibraryName(LIBRARIES.get(i)));
        if (file.toFile().length() != entries.get(i).getJarEntry().getSize()) {
          copy(entries.get(i), folder, file);
        }
        // False on a file system mounted noexec, from which nothing loads.
        if (!Files.isExecutable(file)) {
          return null;
        }
      }
      return folder;
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }

  /** Other processes may be doing the same, so the file appears whole or not at all. */
  private static void copy(JarURLConnection entry, Path folder, Path file) throws IOException {
    Path partial = Files.createTempFile(folder, "partial", null);
    try {
      try (InputStream in = entry.getInputStream();
          FileOutputStream out = new FileOutputStream(partial.toFile())) {
        in.transferTo(out);
        out.getFD().sync();
      }
      if (partial.toFile().setExecutable(true)) {
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static String platformFolder() {
    String os = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String arch = System.getProperty("os.arch", "");
    return "/ai/onnxruntime/native/"
        + (os.startsWith("mac") ? "osx" : os.startsWith("windows") ? "win" : os)
        + (arch.equals("amd64") || arch.equals("x86_64") ? "-x64/" : "-" + arch + "/");
  }
}
