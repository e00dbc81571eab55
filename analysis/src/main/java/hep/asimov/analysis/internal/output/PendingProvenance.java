package hep.asimov.analysis.internal.output;

import hep.asimov.analysis.Provenance;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.Cancellation;
import java.util.concurrent.FutureTask;

/** Hashes a job's files on the core that reading them leaves spare. */
public final class PendingProvenance implements AutoCloseable {
  private final FutureTask<Provenance> task;

  public PendingProvenance(AnalysisFile analysis) {
    task = new FutureTask<>(() -> Provenances.of(analysis));
    Thread thread = new Thread(task, "asimov-provenance");
    thread.setDaemon(true);
    thread.start();
  }

  public Provenance await() {
    return Cancellation.await(task);
  }

  @Override
  public void close() {
    task.cancel(true);
  }
}
