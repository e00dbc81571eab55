package hep.asimov.spark.internal;

import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.data.Progress;
import hep.asimov.file.internal.SampleParts;
import hep.asimov.file.internal.SampleParts.Part;
import hep.asimov.internal.compress.ParentSample;
import hep.asimov.internal.compress.SamplePass;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.ModelLayout;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * A channel's reference on the executors. The first sweep reads it and runs the networks; later
 * ones take the evaluated events from Spark's cache, which makes anew what a lost executor held.
 */
final class SparkSample implements ParentSample {
  /** The parts do not follow the cluster's size, so that the result does not either. */
  static final String ROWS_SETTING = "spark.asimov.partitionRows";

  private static final String DEFAULT_ROWS = "1000000";

  /** A chunk's number holds its file above these bits and its row in them. */
  private static final int ROW_BITS = 40;

  private final Tasks tasks;
  private final JavaRDD<Part> parts;
  private final List<String> needed;
  private JavaRDD<Chunk> chunks;
  private boolean carriesMore;

  SparkSample(
      JavaSparkContext spark,
      Recipe recipe,
      ModelLayout layout,
      int channel,
      List<String> carried) {
    ChannelLayout own = layout.channels.get(channel);
    tasks = new Tasks(recipe, channel, spark.sc().collectionAccumulator());
    List<Part> cut =
        new SampleParts(own.channel.reference())
            .cut(
                partitionRows(spark),
                all -> spark.parallelize(all, all.size()).map(tasks::count).collect());
    parts = spark.parallelize(cut, cut.size());
    needed = own.features();
    chunks = tasks.evaluated(parts, carried);
    carriesMore = !needed.containsAll(carried);
  }

  @Override
  public <T extends Serializable> T sweep(SamplePass<T> pass) {
    boolean mayCarryLess = carriesMore;
    carriesMore = false;
    try {
      return TreeMerge.of(tasks.summaries(chunks, pass), pass);
    } catch (Exception e) {
      if (!mayCarryLess || Application.badInput(e).isEmpty()) {
        throw e;
      }
      // A column that is merely carried along must not stop the work; a real fault shows again.
      chunks.unpersist();
      chunks = tasks.evaluated(parts, needed);
      return sweep(pass);
    }
  }

  /** Each executor counts on its own, so of the counts of one network only the highest is given. */
  @Override
  public List<Notice> notices() {
    Map<String, Notice> highest = new TreeMap<>();
    for (Notice notice : tasks.notices.value()) {
      highest.merge(
          notice.code() + " " + notice.count().map(Notice.Count::source).orElse(notice.text()),
          notice,
          BinaryOperator.maxBy(
              Comparator.comparing(one -> one.count().map(Notice.Count::events).orElse(0L))));
    }
    return highest.values().stream().map(SparkSample::ofOneExecutor).toList();
  }

  private static Notice ofOneExecutor(Notice notice) {
    return notice
        .count()
        .map(
            count ->
                Notice.warning(notice.code(), notice.sentence() + " (Counted on one executor.)")
                    .withCount(count.source(), count.events()))
        .orElse(notice);
  }

  private static long partitionRows(JavaSparkContext spark) {
    String rows = spark.getConf().get(ROWS_SETTING, DEFAULT_ROWS);
    if (!rows.matches("[1-9]\\d{0,17}")) {
      throw new InputException(
          ROWS_SETTING + " must be a positive whole number, not '" + rows + "'");
    }
    return Long.parseLong(rows);
  }

  /** All that is sent to the executors. */
  private record Tasks(Recipe recipe, int channel, CollectionAccumulator<Notice> notices)
      implements Serializable {
    long count(Part part) {
      return recipe.open().reference(channel).count(part);
    }

    JavaRDD<Chunk> evaluated(JavaRDD<Part> parts, List<String> carried) {
      return parts
          .flatMap(
              part -> {
                PullingIterator<Chunk> chunks =
                    new PullingIterator<>(sink -> read(part, carried, sink));
                TaskContext.get()
                    .addTaskCompletionListener((TaskCompletionListener) task -> chunks.close());
                return chunks;
              })
          .persist(StorageLevel.MEMORY_AND_DISK());
    }

    <T extends Serializable> JavaPairRDD<Integer, T> summaries(
        JavaRDD<Chunk> chunks, SamplePass<T> pass) {
      return chunks.mapPartitionsToPair(
          own ->
              List.of(new Tuple2<>(TaskContext.getPartitionId(), summary(own, pass))).iterator());
    }

    private void read(Part part, List<String> carried, Consumer<Chunk> sink) {
      Workbench bench = recipe.open();
      AtomicLong id = new AtomicLong(((long) part.file() << ROW_BITS) + part.from());
      EventReader.ofReference(bench.channel(channel), carried)
          .read(
              bench.reference(channel).open(part),
              Progress.NONE,
              events -> sink.accept(Chunk.of(id.getAndAdd(events.rows()), events)));
    }

    private <T extends Serializable> T summary(Iterator<Chunk> chunks, SamplePass<T> pass) {
      Workbench bench = recipe.open();
      T summary = pass.start();
      chunks.forEachRemaining(
          chunk -> pass.add(summary, bench.channel(channel), chunk.events(), chunk.id()));
      bench.notices().forEach(notices::add);
      return summary;
    }
  }
}
