package hep.asimov.training.internal;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.TrainingOptions;
import hep.asimov.analysis.internal.output.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedFieldsTest {
  private static final Path RELEASED =
      Path.of(System.getProperty("asimov.root"), "test-data", "trained-v1");

  @Test
  void theResultOfATrainingKeepsEveryFieldOfVersion1(@TempDir Path out) throws IOException {
    Analysis.train(RELEASED.resolve("simulation.yaml"), out, TrainingOptions.defaults());

    assertThat(fields(RELEASED))
        .contains(".training.channels.main.processes.signal.events")
        .isSubsetOf(fields(out));
  }

  private static Set<String> fields(Path folder) throws IOException {
    Set<String> paths = new TreeSet<>();
    collect("", Json.parse(Files.readString(folder.resolve("result.json"))), paths);
    return paths;
  }

  /** A list's positions count as one, and so do the inputs' paths. */
  private static void collect(String path, Object node, Set<String> paths) {
    paths.add(path);
    if (node instanceof Map<?, ?> object) {
      object.forEach(
          (key, child) ->
              collect(path + "." + (path.endsWith(".sha256") ? "*" : key), child, paths));
    } else if (node instanceof List<?> list) {
      list.forEach(item -> collect(path + ".*", item, paths));
    }
  }
}
