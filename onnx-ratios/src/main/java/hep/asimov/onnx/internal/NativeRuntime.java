package hep.asimov.onnx.internal;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import hep.asimov.data.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Starts ONNX Runtime, once and quietly. */
final class NativeRuntime {
  private static final String LIBRARY_FOLDER = "onnxruntime.native.path";

  /** Java loads a library file into one class loader only, so later loaders need a copy. */
  private static final String CACHE_IN_USE = "hep.asimov.onnx.cacheInUse";

  private static @Nullable OrtEnvironment environment;
  private static @Nullable String failure;

  private NativeRuntime() {}

  static synchronized OrtEnvironment environment() {
    if (environment == null && failure == null) {
      try {
        environment = start();
      } catch (OrtException | LinkageError | IllegalStateException e) {
        failure = rootMessage(e);
        failure += failure.contains("GLIBC") ? "; it needs glibc 2.27 or later" : "";
      }
    }
    if (environment != null) {
      return environment;
    }
    throw new InputException(
        "ONNX Runtime cannot start on this machine (%s, %s): %s. Store the ratios in columns, or point -D%s at its libraries"
            .formatted(
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                failure,
                LIBRARY_FOLDER));
  }

  private static String rootMessage(Throwable e) {
    return e.getCause() == null ? String.valueOf(e.getMessage()) : rootMessage(e.getCause());
  }

  private static @Nullable Path unpack() {
    String cache = LibraryCache.userFolder();
    String temporary = System.getProperty("java.io.tmpdir");
    try {
      return LibraryCache.unpack(cache, temporary);
    } catch (IOException e) {
      throw new InputException(
          "ONNX Runtime's libraries, about 25 MB, can be unpacked neither in %s nor in %s: %s. Make room, or name another folder in XDG_CACHE_HOME"
              .formatted(
                  cache,
                  temporary,
                  e instanceof NoSuchFileException
                      ? "there is no such folder"
                      : e instanceof AccessDeniedException
                          ? "there is no permission"
                          : e.getMessage()),
          e);
    }
  }

  private static OrtEnvironment start() throws OrtException {
    Path cached = null;
    if (System.getProperty(LIBRARY_FOLDER) == null && System.getProperty(CACHE_IN_USE) == null) {
      cached = unpack();
      System.setProperty(CACHE_IN_USE, "true");
    }
    if (cached != null) {
      System.setProperty(LIBRARY_FOLDER, cached.toString());
    }
    try {
      // Errors reach us as exceptions; logged as well, they would show twice.
      OrtEnvironment started =
          OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      started.setTelemetry(false);
      return started;
    } finally {
      if (cached != null) {
        System.clearProperty(LIBRARY_FOLDER);
      }
    }
  }
}
