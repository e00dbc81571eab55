package hep.asimov.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YieldLineTest {
  /** A faint and a strong signal, one that alone fills some events, and a yield that is no line. */
  @ParameterizedTest
  @CsvSource({"10 * mu, 1", "900 * mu, 1", "50 * mu, 0", "200 * mu, mu * mu + 1"})
  void aScanHasTheValuesOfItsSinglePoints(String signal, String other) {
    SplittableRandom random = new SplittableRandom(2);
    Columns events =
        Columns.of(
            "events",
            Map.of("x", DoubleStream.generate(random::nextGaussian).limit(3001).toArray()));
    Likelihood asimov =
        LoadedModel.read(
                Model.of(
                    List.of(Parameter.of("mu", 1).asPoi()),
                    List.of(
                        Channel.of(
                            "c",
                            events,
                            List.of(
                                PhysicsProcess.of(
                                    "s", signal, Ratio.of(List.of("x"), x -> Math.exp(2 * x[0]))),
                                PhysicsProcess.of(
                                    "b", "1000", Ratio.of(List.of("x"), x -> x[0] < 2 ? 1 : 0)),
                                PhysicsProcess.of(
                                    "other",
                                    "100 * (" + other + ")",
                                    Ratio.of(List.of("x"), x -> 1)))))))
            .asimov();
    double[][] points =
        IntStream.rangeClosed(-3, 60)
            .mapToObj(i -> new double[] {i * 0.07})
            .toArray(double[][]::new);

    double[] together = asimov.values(points);

    for (int p = 0; p < points.length; p++) {
      double alone = asimov.value(points[p]);
      assertThat(together[p])
          .as("mu = %s", points[p][0])
          .isCloseTo(alone, within(Double.isFinite(alone) ? 1e-12 * (1 + alone) : 0));
    }
  }
}
