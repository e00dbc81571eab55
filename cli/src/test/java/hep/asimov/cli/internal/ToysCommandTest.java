package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.NtupleFiles;
import hep.asimov.data.Columns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToysCommandTest {

  private static final Path SMALL = Invocation.ROOT.resolve("test-data/toys-v1/analysis.yaml");

  @TempDir Path folder;

  private Invocation toys(Path analysis, String options) {
    return Invocation.of(
        Stream.concat(
                Stream.of("toys", analysis, "--out", folder.resolve("out")),
                Arrays.stream(options.split(" ")))
            .toArray());
  }

  private double number(String path) {
    return Fields.read(folder.resolve("out/result.json")).number(path);
  }

  @Test
  void thePapersToysFollowTheNonCentralChiSquare() {
    assertThat(
            toys(Invocation.ROOT.resolve("examples/toy/analysis.yaml"), "--toys 50000 --seed 3")
                .status())
        .isZero();

    double asimov = number("toys.q0.asymptotic.median");
    assertThat(asimov).isCloseTo(3.235, within(3 * 0.035));
    assertThat(number("toys.count")).isEqualTo(50_000);
    assertThat(number("toys.failed")).isZero();
    assertThat(number("toys.q0.median"))
        .isCloseTo(asimov, within(4 * number("toys.q0.medianError")));
    assertThat(number("toys.q0.distance")).isLessThan(0.01);
    assertThat(number("toys.form.error")).isLessThan(1e-3);
  }

  @Test
  void everyPartIsWrittenAndTheTableGoesWithItsRun() throws IOException {
    assertThat(toys(SMALL, "--toys 150 --cls --neyman --grid 0:1:3,2 --write-toys").status())
        .isZero();

    Path out = folder.resolve("out");
    assertThat(out.resolve("plots").toFile().list())
        .contains("toys-best.svg", "toys-q0.svg", "toys-t.svg", "toys-qtilde.svg")
        .contains("background-q0.svg", "cls.svg", "neyman.svg", "coverage.svg");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("toys by seed", "SHA-256")
        .doesNotContain("could not be drawn");
    assertThat(out.resolve("result.aida")).content().contains("q0_asymptotic", "critical_95");
    Columns table = NtupleFiles.open(List.of(out.resolve("toys.csv")), null).read(List.of("q0"));
    assertThat(table.rows()).isEqualTo(5 * 150);
    assertThat(Arrays.stream(table.column("q0"), 0, 150).sum() / 150)
        .isCloseTo(number("toys.q0.mean"), within(1e-9));

    assertThat(toys(SMALL, "--toys 10").status()).isZero();
    assertThat(out.resolve("toys.csv")).doesNotExist();
  }

  @Test
  void aCompressedReferenceIsRefused() {
    Path analysis = Invocation.ROOT.resolve("test-data/cases/toy-256/analysis.yaml");
    Path small = folder.resolve("small.csv");
    assertThat(Invocation.of("compress", analysis, "--out", small, "--points", 8).status())
        .isZero();

    Invocation refused =
        Invocation.of(
            "toys", analysis, "--out", folder.resolve("out"), "--set", "reference=" + small);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("small.csv", "toys on it would be wrong");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--toys 0 | at least 1",
        "--tolerance NaN | between 0 and 0.1",
        "--grid 1 | without --cls or --neyman",
        "--cls --grid 3:1:4 | FROM below TO",
        "--cls --grid 0 | a value above 0",
        "--neyman --grid 11 | outside the range",
        "--test -1 | outside the range",
        "--parameter nu | the nearest is",
        "--parameter k --discovery | need toys at k = 0",
        "--from simulator | no process has a",
        "--merge a --seed 2 | no meaning with --merge"
      })
  void badOptionsWriteNothing(String options, String cause) {
    Invocation refused = toys(SMALL, options);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(cause).hasLineCount(1);
    assertThat(folder).isEmptyDirectory();
  }
}
