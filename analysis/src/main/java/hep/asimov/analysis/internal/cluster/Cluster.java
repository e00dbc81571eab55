package hep.asimov.analysis.internal.cluster;

import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.analysis.internal.toys.ToyRunner;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.compress.CompressionGoal;
import java.util.ServiceLoader;

/** The jobs that can run on many machines. The module "spark" provides it, if it is there. */
public interface Cluster {
  Compressing compress(String master, AnalysisFile analysis, CompressionGoal goal);

  ToyRunner toys(String master);

  static Cluster find() {
    return ServiceLoader.load(Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--master needs Spark, which this copy of Asimov does not hold. Use ./asimov in the sources, or the zip that 'mvn -Pspark package' makes; see docs/spark.md"));
  }
}
