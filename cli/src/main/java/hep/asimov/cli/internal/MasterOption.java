package hep.asimov.cli.internal;

import hep.asimov.analysis.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Decides where a job runs: here, or on Spark. */
final class MasterOption {
  /** spark-submit passes its own --master as this property. */
  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Run on Apache Spark, as in 'local[2]' or spark://HOST:7077.")
  private @Nullable String master = System.getProperty("spark.master");

  Analysis applyTo(Analysis analysis) {
    return master == null ? analysis : analysis.withSparkMaster(master);
  }
}
