package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.data.Columns;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryShortageTest {
  @ParameterizedTest
  @CsvSource({"run, 30000, 10, true", "run, 10, 30000, false", "compress, 30000, 10, false"})
  void advisesCompressionOnlyWhereItHelps(String command, int reference, int data, boolean helps) {
    Channel channel =
        Channel.of(
                "SR", events(reference), List.of(PhysicsProcess.of("s", "mu", Ratio.column("r"))))
            .withObserved(events(data));
    Model model = Model.of(List.of(Parameter.of("mu", 1).asPoi()), List.of(channel));
    String remedies = MemoryShortage.remedies(command, model);
    assertThat(remedies.contains("asimov compress")).isEqualTo(helps);
    assertThat(remedies.contains("observed")).isEqualTo(data > reference);
  }

  @Test
  void aLargerHeapIsNoAdviceWhereThreadsAreShort() {
    Throwable failure =
        new IllegalStateException(new OutOfMemoryError("unable to create native thread"));
    assertThat(MemoryShortage.in(failure, () -> "").orElseThrow())
        .hasMessageContaining("--threads")
        .hasMessageNotContaining("Xmx");
  }

  private static Columns events(int rows) {
    return Columns.of("events", Map.of("r", new double[rows]));
  }
}
