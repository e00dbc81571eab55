package hep.asimov.analysis.internal.toys;

import hep.asimov.internal.toys.ToyBatch;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** Decides where toys are made: on this machine, or on a cluster. */
@FunctionalInterface
public interface ToyRunner {
  /** On this machine's cores, in batches of about a second, which is all an interruption loses. */
  ToyRunner LOCAL = ToyRunner::runHere;

  /**
   * Covers the ranges with pieces of any size, and hands over each piece's toys as soon as they are
   * there: in any order, but each once and one at a time.
   */
  void run(ToyJob job, List<ToyRange> wanted, BiConsumer<ToyRange, ToyBatch> sink);

  private static void runHere(
      ToyJob job, List<ToyRange> wanted, BiConsumer<ToyRange, ToyBatch> sink) {
    long size = 2L * Runtime.getRuntime().availableProcessors();
    for (ToyRange range : wanted) {
      int from = range.from();
      while (from < range.to()) {
        ToyRange piece = range.between(from, (int) Math.min(range.to(), from + size));
        long start = System.nanoTime();
        sink.accept(piece, job.run(piece));
        double pace = (double) TimeUnit.SECONDS.toNanos(1) / (System.nanoTime() - start + 1);
        size = Math.max(size, (long) (piece.size() * Math.min(8, pace)));
        from = piece.to();
      }
    }
  }
}
