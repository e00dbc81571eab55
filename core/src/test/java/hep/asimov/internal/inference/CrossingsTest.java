package hep.asimov.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.fit.Strategy;
import hep.asimov.fit.Stretch;
import hep.asimov.internal.Shortcuts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossingsTest {
  private static final List<Double> NODES =
      IntStream.rangeClosed(0, 20).mapToObj(i -> i / 10.0).toList();

  private final Set<Double> asked = new HashSet<>();

  @Test
  void aSmoothScoreCostsAtMostTwoNewPointsAnEnd() {
    Stretch found = only(x -> Math.abs(Math.log1p(x) - Math.log(2)) - 0.3);

    assertThat(found.low()).isCloseTo(2 * Math.exp(-0.3) - 1, within(1e-6));
    assertThat(found.high()).isCloseTo(2 * Math.exp(0.3) - 1, within(1e-6));
    assertThat(asked.size() - NODES.size()).isBetween(2, 4);
  }

  @Test
  void aKinkBesideTheEndMisleadsTheGuessesButNotTheResult() {
    assertThat(only(x -> Math.max(x - 1.5, 300 * (x - 1.234))).high())
        .isCloseTo(1.234, within(1e-8));
  }

  @Test
  void aJumpIsNoEnd() {
    assertThat(only(x -> x < 1.234 ? x - 2 : x).high()).isNaN();
  }

  private Stretch only(DoubleUnaryOperator score) {
    List<Stretch> found =
        new Crossings(
                x -> {
                  asked.add(x);
                  return score.applyAsDouble(x);
                },
                x -> false,
                0,
                2,
                1e-7,
                Shortcuts.of(Strategy.FAST))
            .find(NODES, 0.1);
    assertThat(found).hasSize(1);
    return found.get(0);
  }
}
