package hep.asimov.examples.toy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.NtupleFiles;
import hep.asimov.analysis.Result;
import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToyExampleTest {
  private static final Path EXAMPLE = Path.of(System.getProperty("asimov.root"), "examples/toy");

  @Test
  void givesThePapersQ0() {
    try (Analysis analysis = Analysis.load(EXAMPLE.resolve("analysis.yaml"))) {
      Result result = analysis.run();
      assertThat(result.expected().best("mu")).isCloseTo(1, within(1e-4));
      assertThat(result.expected().q0()).isCloseTo(3.24, within(0.12));
      assertThat(result.expected().scanT()).hasSize(41);
    }
  }

  @Test
  void theNetworksHaveLearnedTheRatios() {
    NetworkQuality quality = NetworkQuality.measure(EXAMPLE, ToySimulator.reference(200_000, 3));
    // Four times the integration error of 0.005.
    assertThat(quality.exactQ0()).isCloseTo(3.235, within(0.02));
    assertThat(quality.learnedQ0()).isCloseTo(quality.exactQ0(), within(0.02));
    // A fifth of the statistical error on mu.
    assertThat(quality.bestMu()).isCloseTo(1, within(0.11));
  }

  @Test
  void theReferenceIsWhatTheSimulatorWrites(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("reference.aida");
    ToyFiles.main(new String[] {"reference", file.toString()});
    Ntuple fresh = NtupleFiles.open(file);
    Columns shipped = NtupleFiles.open(EXAMPLE.resolve("reference.aida")).read(fresh.columnNames());
    Columns simulated = fresh.read(fresh.columnNames());
    assertThat(shipped.rows()).isEqualTo(4096);
    for (String column : fresh.columnNames()) {
      assertThat(shipped.column(column)).containsExactly(simulated.column(column), within(2e-5));
    }
  }
}
