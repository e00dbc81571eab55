package hep.asimov.internal.toys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.toys.Statistic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
  /** For t = (μ − best)² and μ = 2, where q̃ is μ² − 2 μ best below 0. */
  @ParameterizedTest
  @CsvSource({"-1, 0, 9, 8", "0.5, 0.25, 2.25, 2.25", "3, 9, 1, 0"})
  void eachHasItsClosedFormOnAParabola(double best, double q0, double t, double qTilde) {
    assertThat(onParabola(Statistic.BEST, best)).isEqualTo(best);
    assertThat(onParabola(Statistic.Q0, best)).isCloseTo(q0, within(1e-12));
    assertThat(onParabola(Statistic.T, best)).isCloseTo(t, within(1e-12));
    assertThat(onParabola(Statistic.Q_TILDE, best)).isCloseTo(qTilde, within(1e-12));
  }

  private static double onParabola(Statistic statistic, double best) {
    return Statistics.of(statistic, best, 2, Math.pow(2 - best, 2), 0, best * best);
  }
}
