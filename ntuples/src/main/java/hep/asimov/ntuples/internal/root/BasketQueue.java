package hep.asimov.ntuples.internal.root;

import hep.asimov.internal.Cancellation;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/**
 * Unpacks a tree's coming baskets on the other cores, since that takes longer than all else. The
 * reader does whatever they have not begun, so it never waits for a pool that is busy elsewhere.
 */
final class BasketQueue {
  private static final long MAX_BYTES = 32 << 20;

  private final Queue<FutureTask<byte[]>> tasks = new ArrayDeque<>();
  private long bytes;

  /** A basket that has been asked for ahead of its turn. */
  final class Coming {
    private final FutureTask<byte[]> task;
    private final int size;

    private Coming(RecordPayload payload, int size) {
      this.size = size;
      task = new FutureTask<>(payload::whole);
    }

    byte[] take() throws IOException {
      tasks.remove(task);
      bytes -= size;
      task.run();
      while (!task.isDone() && !tasks.isEmpty()) {
        tasks.remove().run();
      }
      try {
        return task.get();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("cancelled");
      } catch (ExecutionException e) {
        Cancellation.check();
        if (e.getCause() instanceof IOException fault) {
          throw fault;
        }
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) e.getCause();
      }
    }
  }

  boolean hasRoomFor(int size) {
    return size >= 0 && bytes + size <= MAX_BYTES;
  }

  Coming add(RecordPayload payload, int size) {
    Coming coming = new Coming(payload, size);
    bytes += size;
    tasks.add(coming.task);
    ForkJoinPool.commonPool().execute(coming.task);
    return coming;
  }
}
