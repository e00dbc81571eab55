package hep.asimov.internal.compress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.internal.layout.Events;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventChooserTest {
  private static final int POOL = 512;

  /** Carathéodory's theorem: n sums need no more than n events of positive weight. */
  @Test
  void sixEventsIntegrateSixPowersExactly() {
    double[] x = new SplittableRandom(1).doubles(POOL).toArray();
    double[] weights = new double[POOL];
    Arrays.fill(weights, 1.0 / POOL);
    List<double[]> rows = new ArrayList<>();
    List<Double> integrals = new ArrayList<>();
    for (int power : IntStream.range(0, 6).toArray()) {
      rows.add(Arrays.stream(x).map(value -> Math.pow(value, power) / POOL).toArray());
      integrals.add(1.0 / (power + 1));
    }

    Events chosen =
        EventChooser.choose(
            new Events(Columns.of("pool", Map.of("x", x)), weights), rows, integrals, 6, 0);

    assertThat(chosen.rows()).isLessThanOrEqualTo(6);
    assertThat(Arrays.stream(chosen.weights).min().orElseThrow()).isPositive();
    for (int power = 0; power < 6; power++) {
      double sum = 0;
      for (int i = 0; i < chosen.rows(); i++) {
        sum += chosen.weights[i] * Math.pow(chosen.columns.column("x")[i], power);
      }
      assertThat(sum).isCloseTo(1.0 / (power + 1), within(1e-10));
    }
  }

  @Test
  void noPositiveWeightsGiveAMeanOutsideThePool() {
    double[] x = new SplittableRandom(2).doubles(POOL).toArray();
    double[] ones = new double[POOL];
    Arrays.fill(ones, 1);

    assertThat(NonNegativeFit.solve(List.of(ones, x), List.of(1.0, 0.9))).isPresent();
    assertThat(NonNegativeFit.solve(List.of(ones, x), List.of(1.0, 1.1))).isEmpty();
  }
}
