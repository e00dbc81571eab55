package hep.asimov.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.model.Ratio;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files under test-data. */
final class Fixtures {
  static final Path ROOT = Path.of(System.getProperty("asimov.root"), "test-data");
  static final Path NETWORKS = ROOT.resolve("networks");
  static final List<String> FEATURES = List.of("x1", "x2", "x3");

  /** Events, with the ratios that PyTorch and scikit-learn give them. */
  static final Columns EXPECTED = csv(NETWORKS.resolve("expected.csv"));

  private Fixtures() {}

  static Path network(String name) {
    return NETWORKS.resolve(name + ".onnx");
  }

  static OnnxRatio.Builder ofExport(String name, Ratio.Form form) {
    return OnnxRatio.builder(List.of(network(name)), FEATURES, form);
  }

  /** For a network of one feature, x. */
  static OnnxRatio.Builder ofX(String name, Ratio.Form form) {
    return OnnxRatio.builder(List.of(network(name)), List.of("x"), form);
  }

  static Columns x(double... values) {
    return Columns.of("events", Map.of("x", values));
  }

  static double[] evaluate(OnnxRatio.Builder builder, Columns events) {
    try (OnnxRatio ratio = builder.build()) {
      return ratio.evaluate(events);
    }
  }

  static List<String> warnings(OnnxRatio.Builder builder) {
    try (OnnxRatio ratio = builder.build()) {
      ratio.evaluate(EXPECTED);
      return ratio.warnings();
    }
  }

  /** To float precision, and without a warning. */
  static void assertGives(OnnxRatio.Builder builder, String column) {
    try (OnnxRatio ratio = builder.build()) {
      double[] ratios = ratio.evaluate(EXPECTED);
      assertThat(ratios).hasSize(EXPECTED.rows());
      for (int row = 0; row < ratios.length; row++) {
        assertThat(ratios[row]).isCloseTo(EXPECTED.column(column)[row], withinPercentage(1e-3));
      }
      assertThat(ratio.warnings()).isEmpty();
    }
  }

  static void assertRefused(OnnxRatio.Builder builder, Columns events, String... parts) {
    assertThatThrownBy(() -> evaluate(builder, events))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  static void assertRefused(OnnxRatio.Builder builder, String... parts) {
    assertRefused(builder, EXPECTED, parts);
  }

  /** Copies files from under test-data/networks, and returns the first copy. */
  static Path copy(Path folder, String... names) throws IOException {
    for (String name : names) {
      Files.copy(NETWORKS.resolve(name), folder.resolve(Path.of(name).getFileName()));
    }
    return folder.resolve(Path.of(names[0]).getFileName());
  }

  static Columns csv(Path file) {
    try {
      List<String[]> lines = Files.readAllLines(file).stream().map(s -> s.split(",")).toList();
      Map<String, double[]> columns = new LinkedHashMap<>();
      for (String name : lines.get(0)) {
        int index = columns.size();
        columns.put(
            name, lines.stream().skip(1).mapToDouble(s -> Double.parseDouble(s[index])).toArray());
      }
      return Columns.of(file.getFileName().toString(), columns);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
