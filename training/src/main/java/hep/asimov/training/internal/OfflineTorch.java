package hep.asimov.training.internal;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.util.Utils;
import hep.asimov.data.InputException;
import java.util.List;
import java.util.Map;

/**
 * The only way into DJL. As its class Engine loads, DJL asks a cloud's metadata address for the
 * machine's identity and reports it, and it downloads any native library that it misses. Offline
 * mode stops both; the opt-out stops the first once more.
 */
final class OfflineTorch {
  private static final Map<String, String> SWITCHES =
      Map.of("DJL_OFFLINE", "ai.djl.offline", "OPT_OUT_TRACKING", "OPT_OUT_TRACKING");

  private OfflineTorch() {}

  static synchronized Engine load() {
    switchOff(System.getenv());
    // DJL looks for its engine and its libraries through the thread's class loader.
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(OfflineTorch.class.getClassLoader());
    try {
      if (!Utils.isOfflineMode()) {
        throw new IllegalStateException("DJL did not go offline");
      }
      return Engine.getEngine("PyTorch");
    } catch (EngineException | LinkageError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String found = String.valueOf(cause.getMessage());
      throw new InputException(
          "PyTorch could not be loaded (%s). %s; see docs/training.md"
              .formatted(found, advice(found, System.getenv())),
          e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** The launcher unsets PyTorch's variables, but a host or a program cannot. */
  static String advice(String failure, Map<String, String> environment) {
    for (String variable : List.of("PYTORCH_LIBRARY_PATH", "PYTORCH_VERSION")) {
      if (!environment.getOrDefault(variable, "").isEmpty()) {
        return "The environment has %s=%s, which asks for another libtorch than the module's own; unset it"
            .formatted(variable, environment.get(variable));
      }
    }
    if (failure.contains("GLIBC")) {
      return "It needs glibc 2.29 (2.32 on ARM64) and the libstdc++ of GCC 9, which RHEL 9 has and RHEL 8 has not; train in a container or on a later system";
    }
    return "The training module must have been built for this kind of machine, and needs 450 MB in %s, which DJL_CACHE_DIR can move"
        .formatted(Utils.getEngineCacheDir());
  }

  /** It touches no class of DJL, which lets the environment overrule these properties. */
  static void switchOff(Map<String, String> environment) {
    SWITCHES.forEach(
        (variable, property) -> {
          System.setProperty(property, "true");
          String value = environment.getOrDefault(variable, "true");
          if (!Boolean.parseBoolean(value)) {
            throw new InputException(
                "the environment has %s=%s, which would let the training engine contact the network; unset it, or set it to true"
                    .formatted(variable, value));
          }
        });
  }
}
