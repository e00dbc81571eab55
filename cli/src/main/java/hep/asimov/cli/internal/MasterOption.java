package hep.asimov.cli.internal;

import hep.asimov.analysis.internal.cluster.Cluster;
import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.toys.ToyRunner;
import hep.asimov.internal.compress.Goal;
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

  Compressing compress(AnalysisFile analysis, Goal goal) {
    return master == null
        ? Compressing.of(analysis, goal)
        : Cluster.find().compress(master, analysis, goal);
  }

  ToyRunner toys() {
    return master == null ? ToyRunner.LOCAL : Cluster.find().toys(master);
  }
}
