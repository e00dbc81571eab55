package hep.asimov.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Analyses on defined columns, arrays and text. */
class DefineTest {
  private static final Path DATA = Path.of(System.getProperty("asimov.root"), "test-data");
  private static final String FILE =
      """
      parameters:
        mu: {value: 1, range: [0, 10], poi: true}
      limits: false
      reference:
        file: %s
        weight: 2 * w * (x + 4)
        select: label != "ttbar" && len(pt) > 0 && lead > 10
        define:
          lead: pt[0]
          second: pt[1]
          x: x / 2
          m = j j: lead + x
      processes:
        signal: {yield: 30 * mu, ratio: %s}
        background: {yield: 400, ratio: 1}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{column: m = j j}",
        "{column: 'pt[0] + x'}",
        "{onnx: NETWORKS/identity.onnx, inputs: ['max(pt[pt < pt[0] + 0.1]) + x'], as: ratio}",
        "{onnx: NETWORKS/three_scores.onnx, inputs: [log(lead + x)], as: score, numerator: 2, denominator: 1}"
      })
  void aFormulaServesWhereverAColumnDoes(String ratio) throws IOException {
    assertThat(q0(text(ratio))).isCloseTo(expectedQ0(), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"small.aida", "small.csv"})
  void aCompressedSampleNeedsOnlyAnotherFileName(String name) throws IOException {
    String parent = text("{column: m = j j}");
    try (Analysis analysis =
        Analysis.load(Files.writeString(folder.resolve("parent.yaml"), parent))) {
      analysis.compressToTolerance(1e-4).write(folder.resolve(name));
    }
    String small = parent.replaceFirst("file: .*", "file: " + name);
    assertThat(q0(small)).isCloseTo(expectedQ0(), within(1e-4));
    assertThatThrownBy(() -> q0(small.replace("lead > 10", "lead > 20")))
        .hasMessageContaining("another 'define' or 'select'");
    assertThatThrownBy(() -> q0(small.replace("2 * w", "w * w")))
        .hasMessageContaining("another weight");
  }

  @Test
  void aTreeTakesNaNThatAColumnMustNotHave() throws IOException {
    String trees = "{onnx: NETWORKS/tree_with_missing.onnx, inputs: [maybe], as: ratio}";
    assertThat(q0(text(trees))).isPositive();
    assertThatThrownBy(() -> q0(text("{column: maybe}"))).hasMessageContaining("empty or NaN");
    assertThatThrownBy(() -> q0(text(trees.replace("maybe", "second"))))
        .hasMessageContainingAll("row 14", "pt[1] is needed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'  mu: {'|'~~mu: {'",
        "value: 1|value:~1",
        "limits: false|limits:~false",
        "lead: pt|lead:~pt",
        "400|400~0"
      })
  void namesANoBreakSpace(String plain, String pasted) {
    assertThatThrownBy(() -> q0(text("1").replace(plain, pasted.replace('~', '\u00a0'))))
        .hasMessageContainingAll("no-break space (U+00A0)", "line ");
  }

  private static String text(String ratio) {
    return FILE.formatted(
        DATA.resolve("ntuples/arrays.parquet"),
        ratio.replace("NETWORKS", DATA.resolve("networks").toString()));
  }

  private double q0(String text) throws IOException {
    try (Analysis analysis =
        Analysis.load(Files.writeString(folder.resolve("analysis.yaml"), text))) {
      return analysis.run().expected().q0();
    }
  }

  private static double expectedQ0() {
    int[] rows = IntStream.range(11, 100).filter(i -> i % 3 != 0 && i % 4 != 0).toArray();
    double total = IntStream.of(rows).mapToDouble(DefineTest::weight).sum();
    double mean = IntStream.of(rows).mapToDouble(i -> weight(i) * (i + x(i))).sum() / total;
    double q0 = 0;
    for (int i : rows) {
      double signal = 30 * (i + x(i)) / mean;
      q0 += 2 * weight(i) / total * ((400 + signal) * Math.log1p(signal / 400) - signal);
    }
    return q0;
  }

  private static double x(int row) {
    return (row / 4.0 - 3) / 2;
  }

  private static double weight(int row) {
    return (x(row) + 4) / (row % 7 + 1);
  }
}
