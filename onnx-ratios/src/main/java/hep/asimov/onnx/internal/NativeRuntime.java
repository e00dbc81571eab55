package hep.asimov.onnx.internal;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import hep.asimov.data.InputException;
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

  private static OrtEnvironment start() throws OrtException {
    Path cached =
        System.getProperty(LIBRARY_FOLDER) == null
                && System.setProperty(CACHE_IN_USE, "true") == null
            ? LibraryCache.unpack(LibraryCache.userFolder())
            : null;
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
