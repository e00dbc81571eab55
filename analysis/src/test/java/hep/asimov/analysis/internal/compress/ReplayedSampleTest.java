package hep.asimov.analysis.internal.compress;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import hep.asimov.data.Progress;
import hep.asimov.internal.compress.SamplePass;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayedSampleTest {
  /** The ratios are floats and the weights are not, so that both forms are stored. */
  private static final Columns CHUNK =
      Columns.of(
          "events", Map.of("r", new double[] {0.5, 1.25, 2}, "w", new double[] {0.1, 0.2, 0.3}));

  @ParameterizedTest
  @ValueSource(longs = {0, 100, Long.MAX_VALUE})
  void laterSweepsGetTheSameEventsWithoutReadingAgain(long memory) {
    AtomicInteger readings = new AtomicInteger();
    Ntuple source =
        new Ntuple() {
          @Override
          public String name() {
            return CHUNK.name();
          }

          @Override
          public List<String> columnNames() {
            return CHUNK.columnNames();
          }

          @Override
          public void read(List<String> columns, Predicate<Columns> sink) {
            readings.incrementAndGet();
            Stream.of(new int[] {0, 1}, new int[] {2}, new int[] {2, 1, 0})
                .forEach(rows -> CHUNK.select(rows).read(columns, sink));
          }
        };
    Channel channel =
        Channel.of("main", source, List.of(PhysicsProcess.of("s", "mu", Ratio.column("r"))))
            .withWeight("w");
    ModelLayout layout =
        new ModelLayout(Model.of(List.of(Parameter.of("mu", 1).asPoi()), List.of(channel)));

    try (ReplayedSample sample =
        new ReplayedSample(layout.channels.get(0), List.of("r"), memory, Progress.NONE)) {
      String first = sample.sweep(new Listing()).toString();

      assertThat(first)
          .isEqualTo("0[0.5, 1.25][0.1, 0.2] 2[2.0][0.3] 3[2.0, 1.25, 0.5][0.3, 0.2, 0.1] ");
      assertThat(sample.sweep(new Listing())).hasToString(first);
      assertThat(sample.sweep(new Listing())).hasToString(first);
      assertThat(readings).hasValue(1);
    }
  }

  private record Listing() implements SamplePass<StringBuilder> {
    @Override
    public StringBuilder start() {
      return new StringBuilder();
    }

    @Override
    public void add(StringBuilder summary, ChannelLayout layout, Events chunk, long chunkId) {
      summary.append(
          chunkId
              + Arrays.toString(chunk.columns.column("r"))
              + Arrays.toString(chunk.weights)
              + " ");
    }

    @Override
    public StringBuilder merge(StringBuilder first, StringBuilder second) {
      return first.append(second);
    }
  }
}
