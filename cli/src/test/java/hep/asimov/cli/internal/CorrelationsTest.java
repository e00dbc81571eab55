package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.testing.NeedsFreeHep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The key "correlations". One count measures mu, so its error follows by propagation. */
class CorrelationsTest {
  private static final String COUNT =
      """
      parameters:
        mu: {value: 1, range: [-9, 11], poi: true}
        a: {value: 0, range: [-5, 5], constraint: {gaussian: {sigma: 1}}}
        b: {value: 0, range: [-9, 9], constraint: {gaussian: {sigma: 2}}}
        c: {value: 1, range: [0.5, 2], constraint: {lognormal: {sigma: 0.1}}}
      processes:
        signal: {counts: [100], factor: mu}
        background: {counts: [1], factor: 1000 + 60 * a + 40 * b}
      correlations:
        - %s
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {0.7, -0.7})
  void theErrorOfAFitAndTheSpreadOfToys(double rho) throws IOException {
    Path file = write(COUNT.formatted(correlation(rho)));
    Fields run = Invocation.run(file, folder.resolve("run"));
    Invocation toys = Invocation.of("toys", file, "--toys", 2000, "--out", folder.resolve("toys"));

    assertThat(run.number("expected.errors.mu")).isCloseTo(error(rho), within(1e-6));
    assertThat(run.number("expected.impacts.total"))
        .isCloseTo(Math.sqrt(error(rho) * error(rho) - 0.11), within(1e-4));
    assertThat(toys.status()).as(toys.err()).isZero();
    assertThat(Fields.read(folder.resolve("toys/result.json")).number("toys.best.deviation"))
        .isCloseTo(error(rho), withinPercentage(400 / Math.sqrt(2 * 2000)));
  }

  @NeedsFreeHep
  @Test
  void minuitKnowsThem() throws IOException {
    Path file = write(COUNT.formatted(correlation(0.7)));

    assertThat(Invocation.run(file, folder, "--minimizer", "minuit").number("expected.errors.mu"))
        .isCloseTo(error(0.7), withinPercentage(0.5));
  }

  @Test
  void aWorkspacesParametersTakeThem() throws IOException {
    Files.writeString(
        folder.resolve("workspace.json"),
        """
        {"version": "1.0.0",
         "channels": [{"name": "one", "samples": [
           {"name": "s", "data": [100], "modifiers": [
             {"name": "mu", "type": "normfactor", "data": null}]},
           {"name": "b", "data": [1000], "modifiers": [
             {"name": "a", "type": "histosys", "data": {"hi_data": [1060], "lo_data": [940]}},
             {"name": "b", "type": "histosys", "data": {"hi_data": [1080], "lo_data": [920]}}]}]}],
         "observations": [{"name": "one", "data": [1100]}],
         "measurements": [{"name": "m", "config": {"poi": "mu", "parameters": []}}]}
        """);
    Fields run =
        Invocation.run(
            write("workspace: workspace.json\ncorrelations: [" + correlation(-0.7) + "]"), folder);

    assertThat(run.number("expected.errors.mu")).isCloseTo(error(-0.7), within(1e-6));
    assertThat(run.number("observed.errors.mu")).isCloseTo(error(-0.7), within(1e-4));
  }

  /**
   * With many events the constraints hardly show in t near its minimum, but still rule the scan.
   */
  @ParameterizedTest
  @ValueSource(strings = {"1e3", "1e9"})
  void aCompressedSampleNoticesAChange(String events) throws IOException {
    StringBuilder reference = new StringBuilder("s,b\n");
    for (int row = 0; row < 400; row++) {
      reference.append(0.5 + (row + 0.5) / 400).append(",1\n");
    }
    Files.writeString(folder.resolve("reference.csv"), reference);
    String text =
        """
        parameters:
          mu: {value: 1, range: [0, 10], poi: true}
          a: {value: 0, range: [-5, 5], constraint: {gaussian: {sigma: 1}}}
          b: {value: 0, range: [-5, 5], constraint: {gaussian: {sigma: 1}}}
        reference: reference.csv
        processes:
          signal: {yield: %1$s * mu * (1 + 0.1 * a + 0.1 * b), ratio: {column: s}}
          background: {yield: %1$s, ratio: {column: b}}
        scan:
          mu: {from: 0.7, to: 1.3, points: 5}
        limits: false
        correlations: [%2$s]
        """;
    Path file = write(text.formatted(events, correlation(0.7)));
    Invocation compress =
        Invocation.of("compress", file, "--points", 12, "--out", folder.resolve("small.csv"));
    assertThat(compress.status()).as(compress.out() + compress.err()).isZero();
    Fields whole = Invocation.run(file, folder);
    Fields same = Invocation.run(file, folder, "--set", "reference=small.csv");
    assertThat(same.under("notices")).doesNotContain("compressed-other-model");
    assertThat(same.numbers("expected.scan.t"))
        .containsExactly(whole.numbers("expected.scan.t"), within(1e-3));

    for (String change :
        List.of(
            "correlations=[" + correlation(0.2) + "]",
            "correlations=[]",
            "parameters.a.constraint.gaussian.sigma=1.5")) {
      Fields changed =
          Invocation.run(file, folder, "--set", "reference=small.csv", "--set", change);
      assertThat(changed.under("notices")).contains("compressed-other-model");
      assertThat(changed.number("compression.error")).isNaN();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{parameters: [a, bb], matrix: [[1, 0], [0, 1]]} | bb",
        "{parameters: [a, c], matrix: [[1, 0], [0, 1]]} | has no Gaussian constraint",
        "{parameters: [a, mu], matrix: [[1, 0], [0, 1]]} | has no Gaussian constraint",
        "{parameters: [a, a], matrix: [[1, 0], [0, 1]]} | correlated parameter",
        "{parameters: [a], matrix: [[1]]} | at least two",
        "{parameters: [a, b], matrix: [[1, 0.7]]} | 2 rows of 2 numbers",
        "{parameters: [a, b], matrix: [[1, 0.7], [0.6, 1]]} | mirror image",
        "{parameters: [a, b], matrix: [[4, 0.7], [0.7, 1]]} | diagonal must be 1",
        "{parameters: [a, b], matrix: [[1, 1.2], [1.2, 1]]} | between -1 and 1",
        "{parameters: [a, b], matrix: [[1, 1], [1, 1]]} | not positive definite",
        "{parameters: [a, b], matrix: [[1, high], [0.7, 1]]} | high",
        "{parameters: [a, b], matrix: 0.7} | matrix",
        "{parameters: [a, b]} | matrix",
        "{parameters: [a, b], matrx: [[1, 0], [0, 1]]} | matrx"
      })
  void aBadOneNamesFileLineAndCause(String correlation, String cause) throws IOException {
    Invocation refused =
        Invocation.of("run", write(COUNT.formatted(correlation)), "--out", folder.resolve("out"));

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("analysis.yaml, line 10", cause).hasLineCount(1);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aParameterInTwoOfThemIsRefusedAtTheSecond() throws IOException {
    Path file = write(COUNT.formatted(correlation(0.7) + "\n  - " + correlation(0.2)));

    assertThat(Invocation.of("run", file, "--out", folder.resolve("out")).err())
        .contains("analysis.yaml, line 11", "in another correlation too");
  }

  private static String correlation(double rho) {
    return "{parameters: [a, b], matrix: [[1, " + rho + "], [" + rho + ", 1]]}";
  }

  private static double error(double rho) {
    return Math.sqrt(1100 + 60 * 60 + 80 * 80 + 2 * rho * 60 * 80) / 100;
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("analysis.yaml"), text);
  }
}
