package hep.asimov.examples.freehep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Result;
import hep.asimov.fit.Findings;
import hep.asimov.testing.NeedsFreeHep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@NeedsFreeHep(NeedsFreeHep.JAIDA)
class ResultFileInJaidaTest {
  @TempDir Path folder;

  static List<Path> cases() throws IOException {
    try (Stream<Path> all =
        Files.list(Path.of(System.getProperty("asimov.root"), "test-data/cases"))) {
      return all.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void jaidaReadsResultAidaAndATreeHoldsTheSame(Path example) throws IOException {
    Result result = Analysis.load(example.resolve("analysis.yaml")).run();
    result.write(folder);
    JaidaTree file = new JaidaTree(folder.resolve("result.aida"));
    JaidaTree tree = new JaidaTree(result);

    assertThat(file.heights("/expected/scan")).isEqualTo(result.expected().scanT());
    if (result.observed().isPresent()) {
      assertThat(file.heights("/observed/scan")).isEqualTo(result.observed().get().scanT());
    }
    assertThat(file.paths()).contains("/expected/scan_cloud", "/expected/scan_points");
    assertThat(tree.paths())
        .contains("/expected/scan_function")
        .filteredOn(path -> !path.endsWith("_function"))
        .containsExactlyInAnyOrderElementsOf(file.paths());
    assertThat(tree.heights("/expected/scan"))
        .containsExactly(file.heights("/expected/scan"), within(1e-12));
    assertThat(tree.column("/asimov/sample", "weight"))
        .isEqualTo(file.column("/asimov/sample", "weight"));
  }

  @Test
  void theTreeHoldsEachFit() {
    Path file = Path.of(System.getProperty("asimov.root"), "test-data/cases/shapes/analysis.yaml");
    Result result = Analysis.load(file).run();
    Findings data = result.observed().orElseThrow();
    JaidaTree tree = new JaidaTree(result);

    assertThat(tree.fitted("/observed/fit"))
        .hasSizeGreaterThan(2)
        .allSatisfy(
            (name, point) -> assertThat(point).containsExactly(data.best(name), data.error(name)));
    assertThat(tree.paths()).contains("/expected/fit", "/observed/fit_correlations");
  }
}
