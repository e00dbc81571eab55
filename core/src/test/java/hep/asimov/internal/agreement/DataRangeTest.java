package hep.asimov.internal.agreement;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.Models;
import hep.asimov.data.Columns;
import hep.asimov.data.Notice;
import hep.asimov.data.Progress;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Channel;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataRangeTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private List<Notice> notices(
      DoubleStream reference, DoubleStream observed, List<String> features) {
    Channel channel =
        Channel.of(
                "c",
                Columns.of("reference", Map.of("x", reference.toArray())),
                List.of(
                    PhysicsProcess.of("s", "10 * mu", Ratio.of(List.of("x"), x -> Math.exp(x[0]))),
                    PhysicsProcess.of("b", "300", Ratio.of(List.of("x"), x -> 1))))
            .withObserved(Columns.of("data", Map.of("x", observed.toArray())));
    LoadedModel model =
        LoadedModel.read(
            new ModelLayout(Models.model(channel, Models.mu(1, 0, 10))),
            layout -> features,
            Progress.NONE);
    return DataRange.notices(model.asimov(), model.observed(Progress.NONE).orElseThrow());
  }

  @Test
  void aForgottenSelectionIsNamedByItsFeatureOrElseByARatio() {
    assertThat(
            notices(
                random.doubles(2000, 0, 1),
                DoubleStream.concat(random.doubles(300, 0.1, 0.9), random.doubles(20, 1, 1.1)),
                List.of("x")))
        .singleElement()
        .asString()
        .contains("20 of the 320 observed events lie outside the reference's range of x");
    assertThat(notices(random.doubles(2000, 0, 1), random.doubles(300, -0.2, 1), List.of()))
        .singleElement()
        .asString()
        .contains("range of the ratio of process 's'");
  }

  @Test
  void oneEventFarAwayIsEnough() {
    assertThat(
            notices(
                random.doubles(20_000, 0, 1),
                DoubleStream.concat(random.doubles(300, 0.1, 0.9), DoubleStream.of(9)),
                List.of("x")))
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 300, 3000})
  void theTailsOfDataFromTheModelPass(int rows) {
    assertThat(
            IntStream.range(0, 200)
                .filter(toy -> !notices(normal(rows), normal(310), List.of("x")).isEmpty())
                .count())
        .isLessThanOrEqualTo(1);
  }

  private DoubleStream normal(int count) {
    return DoubleStream.generate(() -> 0.3 * random.nextGaussian()).limit(count);
  }
}
