package hep.asimov.examples.toy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ToySimulatorTest {
  private static final int EVENTS = 100_000;

  @Test
  void theSelectionKeepsThePublishedShares() {
    assertMean(selected(Mixture.SIGNAL), 613.3 / 1_100);
    assertMean(selected(Mixture.BACKGROUND), 152_536 / 1e6);
  }

  @Test
  void theRatiosAreThoseOfTheSamples() {
    Columns reference = all(ToySimulator.reference(EVENTS, 1));
    assertMean(reference.column("r_sig"), 1);
    // E_S[1 / r_S] and E_B[1 / r_B] are both the integral of the reference density.
    assertMean(inverse(all(ToySimulator.signal(EVENTS, 1)).column("r_sig")), 1);
    assertMean(inverse(all(ToySimulator.background(EVENTS, 1)).column("r_bkg")), 1);
    assertThat(ToySimulator.signalRatio().evaluate(reference)).isEqualTo(reference.column("r_sig"));
    assertThat(ToySimulator.backgroundRatio().evaluate(reference))
        .isEqualTo(reference.column("r_bkg"));
  }

  @Test
  void aSeedFixesTheEventsWhateverTheSize() {
    double[] many = all(ToySimulator.signal(10_000, 7)).column("x1");
    assertThat(all(ToySimulator.signal(9_000, 7)).column("x1"))
        .isEqualTo(Arrays.copyOf(many, 9_000));
    assertThat(all(ToySimulator.signal(1, 8)).column("x1")[0]).isNotEqualTo(many[0]);
  }

  @Test
  void anEndlessSampleStopsWhenAsked() {
    List<Columns> blocks = new ArrayList<>();
    ToySimulator.reference(Long.MAX_VALUE, 1)
        .read(List.of("x2"), block -> blocks.add(block) && blocks.size() < 2);
    assertThat(blocks)
        .extracting(Columns::columnNames)
        .containsExactly(List.of("x2"), List.of("x2"));
  }

  @Test
  void anUnknownColumnIsRefused() {
    assertThatThrownBy(() -> ToySimulator.signal(1, 1).read(List.of("x6")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("x6");
  }

  private static Columns all(Ntuple sample) {
    return sample.read(sample.columnNames());
  }

  private static double[] inverse(double[] values) {
    return Arrays.stream(values).map(value -> 1 / value).toArray();
  }

  private static double[] selected(Mixture process) {
    Random random = new Random(1);
    double[] x = new double[ToySimulator.FEATURES.size()];
    return DoubleStream.generate(
            () -> {
              process.draw(random.nextDouble(), random::nextGaussian, x);
              return ToySimulator.odds(x) >= ToySimulator.LEAST_ODDS ? 1 : 0;
            })
        .limit(EVENTS)
        .toArray();
  }

  /** Within four standard errors. */
  private static void assertMean(double[] values, double expected) {
    double mean = Arrays.stream(values).sum() / values.length;
    double squares = Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
    assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(squares) / values.length));
  }
}
