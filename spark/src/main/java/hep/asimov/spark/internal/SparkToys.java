package hep.asimov.spark.internal;

import hep.asimov.analysis.internal.toys.ToyJob;
import hep.asimov.analysis.internal.toys.ToyRange;
import hep.asimov.data.InputException;
import hep.asimov.internal.toys.ToyBatch;
import hep.asimov.internal.toys.ToyEngine;
import hep.asimov.internal.toys.ToySeries;
import hep.asimov.toys.ToyOptions;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Makes toys in waves of tasks, each task a range of indices. A toy does not depend on its range,
 * so the ranges can follow the pace; the driver keeps each wave, and an interruption loses one.
 */
final class SparkToys {
  private static final long WAVE_NANOS = TimeUnit.SECONDS.toNanos(15);
  private static final int TASKS_PER_CORE = 4;
  private static final int MOST_GROWTH = 8;

  /** 128 MB, well within what Spark lets a job send to the driver. */
  private static final int MOST_NUMBERS_PER_WAVE = 1 << 24;

  private final JavaSparkContext spark;
  private final Maker maker;

  SparkToys(JavaSparkContext spark, Recipe recipe, ToyJob job) {
    this.spark = spark;
    maker =
        new Maker(
            recipe, job.design.settings, List.copyOf(job.design.series()), job.engine.cells());
  }

  void run(List<ToyRange> wanted, BiConsumer<ToyRange, ToyBatch> sink) {
    int numbersPerToy =
        1 + maker.series.stream().mapToInt(one -> one.tested().size()).max().orElseThrow();
    Deque<ToyRange> left = new ArrayDeque<>(wanted);
    double size = MOST_GROWTH;
    while (!left.isEmpty()) {
      int tasks = TASKS_PER_CORE * spark.defaultParallelism();
      long toys =
          Math.min(
              left.stream().mapToLong(ToyRange::size).sum(), MOST_NUMBERS_PER_WAVE / numbersPerToy);
      size = Math.max(1, Math.min(size, Math.ceil((double) toys / tasks)));
      List<ToyRange> wave = take(left, tasks, (int) size);
      long start = System.nanoTime();
      List<ToyBatch> made = spark.parallelize(wave, wave.size()).map(maker::make).collect();
      size *= Math.min(MOST_GROWTH, (double) WAVE_NANOS / (System.nanoTime() - start + 1));
      for (int i = 0; i < wave.size(); i++) {
        sink.accept(wave.get(i), made.get(i));
      }
    }
  }

  private static List<ToyRange> take(Deque<ToyRange> left, int pieces, int size) {
    List<ToyRange> taken = new ArrayList<>();
    while (taken.size() < pieces && !left.isEmpty()) {
      ToyRange range = left.removeFirst();
      int end = range.from() + Math.min(size, range.size());
      taken.add(range.between(range.from(), end));
      if (end < range.to()) {
        left.addFirst(range.between(end, range.to()));
      }
    }
    return taken;
  }

  /** The series are the driver's, since fits on another processor may round otherwise. */
  private record Maker(Recipe recipe, ToyOptions settings, List<ToySeries> series, long cells)
      implements Serializable {
    ToyBatch make(ToyRange range) {
      ToyEngine engine = recipe.open().toys(settings).engine;
      if (engine.cells() != cells) {
        throw new InputException(
            recipe.file()
                + ": a Spark executor merges the events into "
                + engine.cells()
                + " cells and the driver into "
                + cells
                + ", so their toys would differ; use machines of one kind, or --tolerance 0");
      }
      return engine.run(series.get(range.series()), range.seed(), range.from(), range.to());
    }
  }
}
