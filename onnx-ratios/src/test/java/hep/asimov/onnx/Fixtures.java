package hep.asimov.onnx;

import hep.asimov.data.Columns;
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

  private Fixtures() {}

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
