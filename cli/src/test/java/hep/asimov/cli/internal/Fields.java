package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.analysis.internal.output.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The leaves of a JSON file by paths such as expected.scan.t.3; null is NaN. */
record Fields(Map<String, Object> leaves) {
  static Fields read(Path file) {
    try {
      Map<String, Object> leaves = new LinkedHashMap<>();
      collect("", Json.parse(Files.readString(file)), leaves);
      return new Fields(leaves);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double number(String path) {
    assertThat(leaves).containsKey(path);
    return (Double) leaves.get(path);
  }

  double[] numbers(String path) {
    double[] numbers = under(path).mapToDouble(Double.class::cast).toArray();
    assertThat(numbers).as(path).isNotEmpty();
    return numbers;
  }

  String warnings() {
    return under("warnings").map(Object::toString).collect(Collectors.joining("\n"));
  }

  Stream<Object> under(String path) {
    return leaves.keySet().stream().filter(key -> key.startsWith(path + ".")).map(leaves::get);
  }

  private static void collect(String prefix, Object node, Map<String, Object> leaves) {
    if (node instanceof Map<?, ?> object) {
      object.forEach((key, child) -> collect(prefix + key + ".", child, leaves));
    } else if (node instanceof List<?> list) {
      IntStream.range(0, list.size()).forEach(i -> collect(prefix + i + ".", list.get(i), leaves));
    } else {
      leaves.put(prefix.substring(0, prefix.length() - 1), node);
    }
  }
}
