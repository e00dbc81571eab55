package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.testing.NeedsFreeHep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The analyses in test-data/cases, edges and workspaces, whose answers come from separate
 * implementations.
 */
class KnownAnswersTest {
  private static final Path CASES = Invocation.ROOT.resolve("test-data");

  @TempDir Path out;

  static List<String> cases() throws IOException {
    try (Stream<Path> usual = Files.list(CASES.resolve("cases"));
        Stream<Path> edges = Files.list(CASES.resolve("edges"));
        Stream<Path> workspaces = Files.list(CASES.resolve("workspaces"))) {
      return Stream.of(usual, edges, workspaces)
          .flatMap(folders -> folders)
          .filter(Files::isDirectory)
          .map(folder -> CASES.relativize(folder).toString())
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theBuiltInMinimizerGivesTheKnownAnswer(String name) {
    compare(name, "builtin", 1);
  }

  @NeedsFreeHep
  @ParameterizedTest
  @MethodSource("cases")
  void minuitGivesTheKnownAnswer(String name) {
    // MIGRAD stops at a far larger distance to the minimum.
    compare(name, "minuit", 30);
  }

  private void compare(String name, String minimizer, double slack) {
    Fields known = Fields.read(CASES.resolve(name).resolve("expected.json"));
    Fields found =
        Invocation.run(CASES.resolve(name).resolve("analysis.yaml"), out, "--minimizer", minimizer);

    assertThat(known.leaves()).isNotEmpty();
    for (String path : known.leaves().keySet()) {
      if (path.equals("warns")) {
        assertThat(found.warnings()).containsIgnoringCase((String) known.leaves().get(path));
        continue;
      }
      if (known.leaves().get(path) instanceof Boolean flag) {
        assertThat(found.leaves()).containsEntry(path, flag);
        continue;
      }
      double wanted = known.number(path);
      if (Double.isNaN(wanted)) {
        assertThat(found.number(path)).as(path).isNaN();
      } else {
        assertThat(found.number(path))
            .as(path)
            .isCloseTo(wanted, within(slack * tolerance(path, known)));
      }
    }
  }

  private static double tolerance(String path, Fields known) {
    String[] parts = path.split("\\.", -1);
    double size = Math.abs(known.number(path));
    return switch (parts.length == 1 ? path : parts[1]) {
      case "points" -> 0;
      case "best" -> 1e-3 * error(parts[2], known);
      case "interval" -> 1e-3 * error("mu", known);
      case "errors", "limit", "impacts" -> 1e-3 * size;
      case "significance" -> 3e-3;
      default -> 1e-5 + 1e-6 * size;
    };
  }

  private static double error(String parameter, Fields known) {
    return (Double)
        known
            .leaves()
            .getOrDefault(
                "expected.errors." + parameter,
                known.leaves().getOrDefault("observed.errors." + parameter, 1.0));
  }
}
