package hep.asimov.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.compress.ParentSample;
import hep.asimov.internal.compress.SamplePass;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSampleTest {
  /** Lists each event's place; it can make each task fail once, after its work. */
  private record Places(boolean failsOnce) implements SamplePass<ArrayList<String>> {
    @Override
    public ArrayList<String> start() {
      return new ArrayList<>();
    }

    @Override
    public void add(ArrayList<String> places, ChannelLayout layout, Events chunk, long chunkId) {
      IntStream.range(0, chunk.rows()).forEach(row -> places.add(chunk.columns.place(row)));
      if (failsOnce && TaskContext.get().attemptNumber() == 0) {
        throw new IllegalStateException("the first attempt fails");
      }
    }

    @Override
    public ArrayList<String> merge(ArrayList<String> first, ArrayList<String> second) {
      first.addAll(second);
      return first;
    }
  }

  @Test
  void everyEventComesOnceAndInOrderWhateverIsRetriedOrLost(@TempDir Path folder)
      throws IOException {
    AnalysisFile analysis = Samples.load(Samples.write(folder));
    ModelLayout layout = analysis.layout();
    List<String> expected = new ArrayList<>();
    for (Path part : analysis.sources().files().subList(1, 1 + Samples.FILES)) {
      IntStream.range(0, Samples.ROWS)
          .filter(row -> row % 10 != 0)
          .forEach(row -> expected.add(part + ", line " + (row + 2)));
    }

    List<List<String>> sweeps =
        Application.run(
            "local[2,2]",
            "test",
            analysis,
            (spark, recipe) -> {
              ParentSample sample = new SparkSample(spark, recipe, layout, 0, List.of());
              List<String> retried = sample.sweep(new Places(true));
              List<String> cached = sample.sweep(new Places(false));
              spark.getPersistentRDDs().values().forEach(cache -> cache.unpersist(true));
              return List.of(retried, cached, sample.sweep(new Places(false)));
            });

    assertThat(sweeps).containsExactly(expected, expected, expected);
  }
}
