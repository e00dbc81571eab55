package hep.asimov.spark.internal;

import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import org.apache.spark.SparkBuildInfo;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.util.ShutdownHookManager;

/** Starts Spark for one job and stops it afterwards. */
final class Application {
  private static final String LOOPBACK = "127.0.0.1";

  private Application() {}

  /** Bad input that an executor finds is thrown as it is on one machine. */
  static <T> T run(
      String master,
      String job,
      AnalysisFile analysis,
      BiFunction<JavaSparkContext, Recipe, T> work) {
    Recipe recipe = Recipe.of(analysis);
    JavaSparkContext spark = start(master, "asimov " + job + " " + analysis.name());
    try {
      return work.apply(spark, recipe);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      // Ctrl-C fails the running stage, which is no fault to report while the JVM ends.
      while (ShutdownHookManager.inShutdown()) {
        LockSupport.park();
      }
      Optional<InputException> badInput = badInput(e);
      if (badInput.isPresent()) {
        throw badInput.get();
      }
      if (spark.sc().isStopped()) {
        throw unusable(master, "the master did not answer, or ended the job", e);
      }
      throw e;
    } finally {
      spark.close();
      recipe.release();
    }
  }

  static Optional<InputException> badInput(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException input) {
        return Optional.of(input);
      }
    }
    return Optional.empty();
  }

  private static JavaSparkContext start(String master, String name) {
    SparkConf settings = settings(master, name);
    try {
      return new JavaSparkContext(settings);
    } catch (Exception e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw unusable(master, "Spark did not start (" + reason + ")", e);
    }
  }

  private static InputException unusable(String master, String problem, Exception cause) {
    return new InputException(
        "--master "
            + master
            + ": "
            + problem
            + ". Give local[N], or spark://HOST:PORT of a running Spark "
            + SparkBuildInfo.spark_version()
            + "; for other versions and clusters use spark-submit",
        cause);
  }

  /** Starts from the system properties, which spark-submit and JAVA_OPTS set. */
  private static SparkConf settings(String master, String name) {
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setAppName(name)
            // Kryo, which a cluster may default to, cannot restore records.
            .set("spark.serializer", JavaSerializer.class.getName())
            // A stream holds on to what it has written until it is reset, and chunks are large.
            .setIfMissing("spark.serializer.objectStreamReset", "1");
    if (master.matches("local(\\[.*)?")) {
      settings
          .setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.ui.enabled", "false");
    } else if (!settings.contains("spark.jars")) {
      settings.setJars(JavaSparkContext.jarOfClass(Application.class));
    }
    return settings;
  }
}
