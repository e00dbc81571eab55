package hep.asimov.examples.toy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.fit.Findings;
import hep.asimov.fit.Inference;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegrationErrorTest {
  private static final int SAMPLES = 300;

  @ParameterizedTest
  @CsvSource({"256, 0.140", "4096, 0.035"})
  void theErrorOnQ0CoversItsSpread(int size, double trueSpread) {
    List<Findings> found =
        IntStream.range(0, SAMPLES)
            .mapToObj(
                seed ->
                    Inference.of(ToyModels.exact(ToySimulator.reference(size, seed), 0))
                        .withScan("mu", 0, 1, 2)
                        .expected())
            .toList();

    double mean = found.stream().mapToDouble(Findings::q0).average().orElseThrow();
    double claimed =
        Math.sqrt(
            found.stream()
                .mapToDouble(one -> one.q0Error() * one.q0Error())
                .average()
                .orElseThrow());
    double covered =
        found.stream().filter(one -> Math.abs(one.q0() - mean) < one.q0Error()).count()
            / (double) SAMPLES;

    assertThat(claimed).isCloseTo(trueSpread, withinPercentage(8));
    // Three binomial errors.
    assertThat(covered).isCloseTo(0.683, within(0.08));
  }

  @Test
  void aSmallSampleIsToldHowManyEventsWouldDo() {
    Findings found = Inference.of(ToyModels.exact(ToySimulator.reference(256, 1), 0)).expected();

    assertThat(found.warnings())
        .anyMatch(
            text -> text.contains("integration error") && text.contains("events would bring it"));
  }
}
