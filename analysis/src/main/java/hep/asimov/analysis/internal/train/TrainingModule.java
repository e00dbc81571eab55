package hep.asimov.analysis.internal.train;

import hep.asimov.data.InputException;
import hep.asimov.internal.train.network.TrainingEngine;
import hep.asimov.ntuples.internal.Failures;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Finds the optional module "training": on the class path, or as a folder of jars. The folder gets
 * a class loader of its own, which keeps its libraries away from those of a host such as JAS3.
 */
public final class TrainingModule {
  private static final String JAR = "asimov-training.jar";
  private static final String VARIABLE = "ASIMOV_TRAINING";
  private static final ClassLoader OWN = TrainingEngine.class.getClassLoader();

  /** A native library can be loaded by only one class loader. */
  private static final Map<Path, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private TrainingModule() {}

  public static boolean isPresent() {
    return provider(OWN).isPresent() || folder().isPresent();
  }

  public static String howToGet() {
    return "Training needs an optional module with PyTorch, 120 MB. In Asimov's sources, './asimov train' fetches it by itself. For any other copy, run 'mvn -Ptraining -DskipTests package' in the sources, and copy the folder training/target/training to "
        + personalFolder()
        + "; see docs/training.md";
  }

  static TrainingEngine engine() {
    try {
      return provider(OWN)
          .or(
              () ->
                  folder()
                      .flatMap(
                          jars -> provider(LOADERS.computeIfAbsent(jars, TrainingModule::loader))))
          .orElseThrow(() -> new InputException(howToGet()))
          .get();
    } catch (ServiceConfigurationError | LinkageError e) {
      if (e.getCause() instanceof InputException cause) {
        throw cause;
      }
      throw new InputException(
          "the training module%s is incomplete, or belongs to another release (%s). %s"
              .formatted(
                  folder().map(jars -> " in " + jars).orElse(""),
                  e.getCause() == null ? e : e.getCause(),
                  howToGet()),
          e);
    }
  }

  private static Optional<ServiceLoader.Provider<TrainingEngine>> provider(ClassLoader loader) {
    return ServiceLoader.load(TrainingEngine.class, loader).stream().findFirst();
  }

  private static Optional<Path> folder() {
    return Stream.of(
            Optional.ofNullable(System.getenv(VARIABLE)).map(Path::of),
            Optional.ofNullable(System.getProperty("asimov.home"))
                .map(home -> Path.of(home, "training")),
            Optional.of(personalFolder()))
        .flatMap(Optional::stream)
        .filter(folder -> Files.isRegularFile(folder.resolve(JAR)))
        .findFirst();
  }

  private static Path personalFolder() {
    return Path.of(System.getProperty("user.home"), ".asimov", "training");
  }

  private static ClassLoader loader(Path folder) {
    List<URL> urls = new ArrayList<>();
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
      for (Path jar : jars) {
        urls.add(jar.toUri().toURL());
      }
    } catch (IOException e) {
      throw Failures.reading(folder.toString(), e);
    }
    return new URLClassLoader(urls.toArray(URL[]::new), OWN) {
      /** The folder's own libraries come first; Asimov's classes are not among them. */
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
          Class<?> loaded = findLoadedClass(name);
          if (loaded != null) {
            return loaded;
          }
          return findResource(name.replace('.', '/') + ".class") == null
              ? super.loadClass(name, resolve)
              : findClass(name);
        }
      }

      @Override
      public Enumeration<URL> getResources(String name) throws IOException {
        return findResources(name);
      }
    };
  }
}
