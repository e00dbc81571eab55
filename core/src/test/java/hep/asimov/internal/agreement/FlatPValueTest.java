package hep.asimov.internal.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.Models;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Toys under the model. The manual's table comes from a run with -Dtoys=1000. */
class FlatPValueTest {
  private static final int TOYS = Integer.getInteger("toys", 150);

  @ParameterizedTest
  @CsvSource({
    "1000, 100, 5000, false",
    "2000, 200, 1000, false",
    "1000, 10, 2000, true",
    "16, 4, 1000, false"
  })
  void unbinned(double background, double signal, int references, boolean withControl) {
    PeakModel model = new PeakModel(background, signal, references, withControl);
    assertFlat(model.toString(), random -> model.toy(random, 0, 0));
  }

  @ParameterizedTest
  @CsvSource({"20, 100", "200, 1.3", "200, 0.1"})
  void binned(int bins, double perBin) {
    double[] background = new double[bins];
    double[] signal = new double[bins];
    Arrays.setAll(background, b -> perBin * (1.5 - b / (double) bins));
    Arrays.setAll(signal, b -> 0.1 * perBin * b / bins);
    Channel channel =
        Channel.ofCounts(
            "main",
            List.of(
                PhysicsProcess.ofCounts("signal", "mu", signal),
                PhysicsProcess.ofCounts("background", "norm", background)));
    assertFlat(
        bins + " bins of " + perBin,
        random ->
            Models.model(
                channel.withObservedCounts(
                    IntStream.range(0, bins)
                        .mapToDouble(b -> PeakModel.poisson(random, background[b] + signal[b]))
                        .toArray()),
                Models.mu(1, 0, 100),
                Parameter.of("norm", 1).withRange(0.001, 10)));
  }

  private static void assertFlat(String name, Function<Random, Model> toy) {
    Random random = new Random(1);
    double[] p =
        DoubleStream.generate(() -> PeakModel.goodness(toy.apply(random)).p())
            .limit(TOYS)
            .toArray();
    double[] levels = {0.01, 0.05, 0.2, 0.5, 0.8};
    double[] below =
        Arrays.stream(levels)
            .map(level -> Arrays.stream(p).filter(one -> one < level).count() / (double) TOYS)
            .toArray();
    if (System.getProperty("toys") != null) {
      System.out.printf(
          Locale.ROOT, "%s: below %s: %s%n", name, Arrays.toString(levels), Arrays.toString(below));
    }
    for (int i = 0; i < levels.length; i++) {
      double error = Math.sqrt(levels[i] * (1 - levels[i]) / Math.min(TOYS, 150));
      assertThat(below[i]).as("below %s", levels[i]).isCloseTo(levels[i], within(3.5 * error));
    }
  }
}
