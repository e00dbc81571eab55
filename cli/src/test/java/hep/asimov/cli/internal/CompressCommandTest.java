package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressCommandTest {
  private static final Path TOY = Invocation.ROOT.resolve("examples/toy/analysis.yaml");
  private static final Path OFF_SHELL = Invocation.ROOT.resolve("examples/offshell/analysis.yaml");
  private static final Path SHAPES =
      Invocation.ROOT.resolve("test-data/cases/shapes/analysis.yaml");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"small.aida", "small.csv"})
  void theSmallFileServesWithoutTheNetworks(String name) throws IOException {
    Path small = compress(TOY, name, "--points", "8");
    Fields whole = run(TOY);

    Fields found =
        run(
            Files.copy(TOY, folder.resolve("analysis.yaml")),
            "--set",
            "reference={file: " + small.getFileName() + "}");

    assertThat(found.number("points")).isLessThanOrEqualTo(8);
    assertThat(found.number("compression.parent_points")).isEqualTo(4096);
    assertThat(found.numbers("expected.scan.t"))
        .containsExactly(whole.numbers("expected.scan.t"), within(1e-8));
    assertThat(found.numbers("expected.limit.bands"))
        .containsExactly(whole.numbers("expected.limit.bands"), within(1e-6));
    assertThat(found.number("expected.q0_error"))
        .isCloseTo(whole.number("expected.q0_error"), withinPercentage(1));
    assertThat(found.warnings()).isEmpty();
  }

  @Test
  void theKeyServesScanErrorsImpactsAndLimitsAndLeavesTheDataToTheParent() {
    Fields whole = run(OFF_SHELL);

    Fields found = run(OFF_SHELL, "--set", "compress.tolerance=1e-4");

    assertThat(found.number("points")).isLessThan(whole.number("points") / 10);
    assertThat(found.number("compression.error")).isLessThan(1e-4);
    assertThat(found.numbers("expected.scan.t"))
        .containsExactly(whole.numbers("expected.scan.t"), within(1e-4));
    assertThat(found.numbers("expected.errors"))
        .containsExactly(whole.numbers("expected.errors"), within(1e-3));
    assertThat(found.numbers("expected.limit.bands"))
        .containsExactly(whole.numbers("expected.limit.bands"), within(1e-3));
    assertThat(found.number("expected.impacts.total"))
        .isCloseTo(whole.number("expected.impacts.total"), withinPercentage(1));
    assertThat(found.numbers("observed.scan.t"))
        .containsExactly(whole.numbers("observed.scan.t"), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "processes.signal.yield=700 * mu, made for another model",
    "parameters.mu.value=2, made for another model",
    "scan.mu.to=9, outside the region"
  })
  void anotherUseGetsAWarningAndNoClaimedError(String change, String warning) {
    Fields found =
        run(TOY, "--set", "reference.file=" + compress(TOY, "small.aida"), "--set", change);

    assertThat(found.warnings()).contains(warning);
    assertThat(found.number("compression.error")).isNaN();
  }

  @Test
  void dataAreNotFittedWhereShapesMove() {
    Fields found = run(SHAPES, "--set", "reference.file=" + compress(SHAPES, "small.csv"));

    assertThat(found.under("observed")).isEmpty();
    assertThat(found.warnings()).contains("The observed data were not fitted");
  }

  @Test
  void aToleranceOutOfReachIsReported() {
    Invocation compress =
        Invocation.of(
            "compress", TOY, "--out", folder.resolve("small.csv"), "--tolerance", "1e-30");

    assertThat(compress.status()).isEqualTo(3);
    assertThat(compress.out()).contains("was not met");
  }

  @ParameterizedTest
  @ValueSource(strings = {"small.aida", "small.csv"})
  void aSampleStoredInVersion1StillGivesEveryFieldOfItsResult(String name) {
    Path folder = Invocation.ROOT.resolve("test-data/compressed-v1");
    Fields stored = Fields.read(folder.resolve("result.json"));

    Fields found = run(folder.resolve("analysis.yaml"), "--set", "reference.file=" + name);

    assertThat(found.warnings()).doesNotContain("compressed");
    stored
        .leaves()
        .forEach(
            (path, value) -> {
              if (value instanceof Double number) {
                assertThat(found.number(path)).as(path).isCloseTo(number, within(1e-5));
              } else if (!path.startsWith("warnings")) {
                assertThat(found.leaves()).containsEntry(path, value);
              }
            });
  }

  private Path compress(Path analysis, String name, String... options) {
    Path file = folder.resolve(name);
    Invocation compress =
        Invocation.of(
            Stream.concat(Stream.of("compress", analysis, "--out", file), Arrays.stream(options))
                .toArray());
    assertThat(compress.status()).as(compress.out() + compress.err()).isZero();
    return file;
  }

  private Fields run(Path analysis, String... options) {
    return Invocation.run(analysis, folder.resolve("out"), options);
  }
}
