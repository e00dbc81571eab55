package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.analysis.NtupleFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The models of test-data/edges in the other commands, and what their summaries say. */
class EdgeCasesTest {
  @TempDir Path out;

  @Test
  void blindedChannelsGiveNoObservedResults() {
    Fields found = Invocation.run(edge("blinded"), out);

    assertThat(found.under("observed")).isEmpty();
    assertThat(found.under("blinded")).containsExactly("sr");
    assertThat(found.under("unblinded_fit.best")).hasSize(1);
    assertThat(found.number("unblinded_fit.best.k")).isCloseTo(1.15, within(1e-6));
    assertThat(toys("blinded", "--discovery").out()).contains("blinded").doesNotContain("observed");
  }

  @Test
  void theSummaryOpensWithAParameterThatIsNotDetermined() {
    Invocation run =
        Invocation.of(
            "run", edge("blinded"), "--out", out, "--set", "channels.cr=", "--set", "postfit=");

    assertThat(run.out()).startsWith("NOT DETERMINED: mu");
  }

  @Test
  void theSummaryGivesBothSidesAndTinyProbabilities() {
    assertThat(Invocation.of("run", edge("two-sided"), "--out", out).out())
        .containsPattern("two-sided +2.89 sigma")
        .doesNotContainPattern("significance +0 sigma");
    assertThat(
            Invocation.of(
                    "run",
                    edge("null-value"),
                    "--out",
                    out,
                    "--set",
                    "channels.sr.observed.counts=[3000]",
                    "--set",
                    "parameters.mu.range.1=100")
                .out())
        .containsPattern("p0 = [0-9.]+e-27\\d\\d");
  }

  @Test
  void toysTestTheNullValue() {
    // 153 or more events of a Poisson mean of 140 have the probability 0.1457.
    toys("null-value", "--discovery", "--cls", "--set", "channels.sr.observed.counts=[153]");

    assertThat(Fields.read(out.resolve("result.json")).number("toys.discovery.observed.p"))
        .isCloseTo(0.1457, within(0.02));
  }

  @Test
  void toysGiveLimitsWhereBinsAreEmptyOrRunEmpty() {
    for (String name :
        List.of("signal-only-bin", "empty-bin", "negative-range", "zero-sum-template")) {
      toys(name, "--cls");
      assertThat(Fields.read(out.resolve("result.json")).number("toys.limit.observed.value"))
          .as(name)
          .isPositive();
    }
  }

  @Test
  void toysOfATermThatIsNotNormalisedCentreOnTheGeneratingPoint() {
    toys("zero-integral");

    assertThat(Fields.read(out.resolve("result.json")).number("toys.best.mean"))
        .isCloseTo(1, within(0.05));
  }

  @Test
  void toysRefuseNegativeWeightsAndSayWhatToDo() {
    Invocation toys = Invocation.of("toys", edge("negative-weights"), "--out", out);

    assertThat(toys.status()).isEqualTo(2);
    assertThat(toys.err()).contains("reference.csv", "negative weights", "--from simulator");
  }

  @ParameterizedTest
  @ValueSource(strings = {"negative-weights", "zero-integral"})
  void compressionKeepsTheResultsWithPositiveWeights(String name) {
    Fields whole = Invocation.run(edge(name), out);
    Path small = out.resolve("small.csv");
    assertThat(
            Invocation.of("compress", edge(name), "--out", small, "--tolerance", "1e-5").status())
        .isZero();
    Fields compressed = Invocation.run(edge(name), out, "--set", "reference=" + small);

    assertThat(NtupleFiles.open(small).read(List.of("weight")).column("weight"))
        .hasSizeLessThan(30);
    assertThat(Arrays.stream(NtupleFiles.open(small).read(List.of("weight")).column("weight")))
        .allMatch(weight -> weight > 0);
    assertThat(compressed.number("expected.q0"))
        .isCloseTo(whole.number("expected.q0"), within(1e-5));
    assertThat(compressed.number("expected.q0_error"))
        .isCloseTo(whole.number("expected.q0_error"), withinPercentage(2));
    assertThat(compressed.numbers("expected.limit.bands"))
        .containsExactly(whole.numbers("expected.limit.bands"), within(1e-4));
    assertThat(compressed.warnings()).doesNotContain("negative");
  }

  private Invocation toys(String name, String... options) {
    Invocation toys =
        Invocation.of(
            Stream.concat(
                    Stream.of("toys", edge(name), "--out", out, "--toys", 4000), Stream.of(options))
                .toArray());
    assertThat(toys.status()).as(toys.out() + toys.err()).isZero();
    return toys;
  }

  private static Path edge(String name) {
    return Invocation.ROOT.resolve("test-data/edges").resolve(name).resolve("analysis.yaml");
  }
}
