package hep.asimov.minuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.fit.Findings;
import hep.asimov.fit.Inference;
import hep.asimov.testing.NeedsFreeHep;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The two minimizers share no search code. Try more models with -Dmodels=N. */
@NeedsFreeHep(NeedsFreeHep.MINUIT)
class AgreementTest {
  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("models", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void minuitFindsWhatTheBuiltInMinimizerFinds(long seed) {
    Inference builtin = Inference.of(RandomModel.of(seed)).withScan("mu", 0, 3, 7);
    Inference minuit = builtin.withMinimizer(MinuitMinimizer.create());

    assertAgree(minuit.expected(), builtin.expected());
    assertAgree(minuit.observed().orElseThrow(), builtin.observed().orElseThrow());
  }

  private static void assertAgree(Findings minuit, Findings builtin) {
    String said = "Minuit: " + minuit.warnings() + "\nbuilt-in: " + builtin.warnings();
    double sigma = builtin.interval()[1] - builtin.best("mu");
    assertThat(minuit.isValid()).as(said).isEqualTo(builtin.isValid());
    assertThat(minuit.scanT()).as(said).containsExactly(builtin.scanT(), within(1e-5));
    assertThat(minuit.best("mu")).as(said).isCloseTo(builtin.best("mu"), within(1e-3 * sigma));
    assertThat(minuit.error("mu")).as(said).isCloseTo(builtin.error("mu"), within(1e-3 * sigma));
    assertThat(minuit.interval())
        .as(said)
        .containsExactly(builtin.interval(), within(1e-3 * sigma));
    assertThat(minuit.limitBands())
        .as(said)
        .containsExactly(builtin.limitBands(), within(1e-3 * sigma));
    assertThat(minuit.observedLimit())
        .as(said)
        .isCloseTo(builtin.observedLimit(), within(1e-3 * sigma));
    // With millions of observed events, rounding can defeat HESSE's finite differences.
    assertThat(minuit.warnings())
        .as(said)
        .filteredOn(warning -> !warning.startsWith("HESSE"))
        .hasSameSizeAs(builtin.warnings());
  }
}
