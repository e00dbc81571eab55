package hep.asimov.spark.internal;

import hep.asimov.internal.compress.SamplePass;
import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/**
 * Merges summaries in a tree of fixed shape. Spark's treeReduce merges in the order of arrival, and
 * the rounding that this changes would be enough to choose other events.
 */
final class TreeMerge {
  private static final int BRANCHES = 8;

  private TreeMerge() {}

  /** There is one summary in each partition, with the partition's index as its key. */
  static <T extends Serializable> T of(JavaPairRDD<Integer, T> summaries, SamplePass<T> pass) {
    JavaPairRDD<Integer, T> level = summaries;
    while (level.getNumPartitions() > BRANCHES) {
      level =
          level
              .groupBy(
                  summary -> summary._1() / BRANCHES, (level.getNumPartitions() - 1) / BRANCHES + 1)
              .mapValues(siblings -> inOrder(siblings, pass));
    }
    return inOrder(level.collect(), pass);
  }

  private static <T extends Serializable> T inOrder(
      Iterable<Tuple2<Integer, T>> summaries, SamplePass<T> pass) {
    return StreamSupport.stream(summaries.spliterator(), false)
        .sorted(Comparator.comparing(summary -> summary._1()))
        .map(summary -> summary._2())
        .reduce(pass::merge)
        .orElseThrow();
  }
}
