package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private static final String COUNTS =
      """
      version: 1
      parameters:
        mu: {value: 1, range: [-20, 10], poi: true}
        norm: {value: 1, range: [0.1, 10]}
      channels:
        search:
          processes:
            signal: {counts: [20], factor: mu}
            background: {counts: [100], factor: norm}
        control:
          processes:
            background: {counts: [150, 250], factor: norm}
      """;

  @TempDir Path folder;

  @Test
  void aControlRegionMeasuresTheBackground() throws IOException {
    Fields found = Invocation.run(write(COUNTS), folder.resolve("out"));

    // The on-off problem: without signal, 520 events are shared 1 to 4.
    assertThat(found.number("expected.q0"))
        .isCloseTo(2 * (120 * Math.log(120 / 104.) + 400 * Math.log(400 / 416.)), within(1e-8));
    assertThat(found.number("expected.errors.mu"))
        .isCloseTo(Math.sqrt(120 + 25) / 20, within(1e-8));
    assertThat(folder.resolve("out/result.aida")).isNotEmptyFile();
    assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
  }

  @Test
  void setOverridesAValue() throws IOException {
    Fields found =
        Invocation.run(
            write(COUNTS),
            folder.resolve("out"),
            "--set",
            "parameters.mu.value=2",
            "--set",
            "parameters.norm.fixed=true");

    assertThat(found.number("expected.q0")).isCloseTo(2 * (140 * Math.log(1.4) - 40), within(1e-8));
  }

  @Test
  void aFailedPointIsNullAndTheStatusIs3() throws IOException {
    Path analysis = write(COUNTS + "scan: {mu: {from: -6, to: 0, points: 3}}\n");

    Invocation run =
        Invocation.of(
            "run", analysis, "--out", folder.resolve("out"), "--set", "parameters.norm.fixed=true");

    assertThat(run.status()).isEqualTo(3);
    Fields found = Fields.read(folder.resolve("out/result.json"));
    assertThat(found.number("expected.scan.t.0")).isNaN();
    assertThat(found.number("expected.scan.t.1")).isPositive();
    assertThat(found.warnings()).contains("no t at mu = -6");
  }

  @Test
  void aParameterisedNetworkGivesClosureAndMeasuresItsParameter() throws IOException {
    Files.copy(
        Invocation.ROOT.resolve("test-data/networks/parameterised.onnx"),
        folder.resolve("net.onnx"));
    Files.write(
        folder.resolve("events.csv"),
        Stream.concat(
                Stream.of("x,one"), IntStream.range(0, 200).mapToObj(i -> (i / 100. - 1) + ",1"))
            .toList());
    Path analysis =
        write(
            """
            version: 1
            reference: {file: events.csv}
            parameters:
              mu: {value: 1, range: [0, 10], poi: true}
              alpha: {value: 0.7, range: [-3, 3], constraint: {gaussian: {sigma: 1}}}
            processes:
              signal: {yield: 500 * mu, ratio: {onnx: net.onnx, inputs: [x, alpha], as: logit}}
              background: {yield: 1000, ratio: {column: one}}
            """);

    Fields found = Invocation.run(analysis, folder.resolve("out"));

    assertThat(found.number("expected.best.mu")).isCloseTo(1, within(1e-4));
    assertThat(found.number("expected.best.alpha")).isCloseTo(0.7, within(1e-3));
    assertThat(found.number("expected.errors.alpha")).isBetween(0.01, 0.5);
    // Without signal the parameter does nothing, so only the counting term bounds q0 from below.
    assertThat(found.number("expected.q0")).isGreaterThan(2 * (1500 * Math.log(1.5) - 500));
  }

  private Path write(String analysis) throws IOException {
    return Files.writeString(folder.resolve("analysis.yaml"), analysis);
  }
}
