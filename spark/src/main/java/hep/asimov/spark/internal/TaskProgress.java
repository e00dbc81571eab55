package hep.asimov.spark.internal;

import hep.asimov.data.Progress;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Shows how many tasks of the current stage have ended. Spark calls it from one thread. */
final class TaskProgress extends SparkListener {
  private final Progress progress;
  private int total;
  private int done;

  TaskProgress(Progress progress) {
    this.progress = progress;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted stage) {
    total = stage.stageInfo().numTasks();
    done = 0;
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd task) {
    if (task.taskInfo().successful()) {
      progress.update("tasks of Spark stage " + task.stageId(), ++done, total);
    }
  }
}
