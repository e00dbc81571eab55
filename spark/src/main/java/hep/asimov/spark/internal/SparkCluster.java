package hep.asimov.spark.internal;

import hep.asimov.analysis.internal.cluster.Cluster;
import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.analysis.internal.toys.ToyRunner;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.compress.ParentSample;
import hep.asimov.internal.layout.ModelLayout;
import java.util.List;
import java.util.stream.IntStream;

/** Runs each job as one Spark application. */
public final class SparkCluster implements Cluster {
  @Override
  public Compressing compress(String master, AnalysisFile analysis, CompressionGoal goal) {
    ModelLayout layout = Compressing.layout(analysis);
    return Application.run(
        master,
        "compress",
        analysis,
        (spark, recipe) -> {
          spark.sc().addSparkListener(new TaskProgress(analysis.plan().progress()));
          List<ParentSample> parents =
              IntStream.range(0, layout.channels.size())
                  .<ParentSample>mapToObj(
                      c ->
                          new SparkSample(
                              spark, recipe, layout, c, Compressing.carried(analysis, layout, c)))
                  .toList();
          return new Compressing(analysis, layout, parents, goal);
        });
  }

  @Override
  public ToyRunner toys(String master) {
    return (job, wanted, sink) ->
        Application.run(
            master,
            "toys",
            job.analysis,
            (spark, recipe) -> {
              new SparkToys(spark, recipe, job).run(wanted, sink);
              return true;
            });
  }
}
