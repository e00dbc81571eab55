package hep.asimov.examples.toy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.CompressedSample;
import hep.asimov.analysis.NtupleFiles;
import hep.asimov.fit.Inference;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompressionTest {
  @ParameterizedTest
  @CsvSource({"0, 8, 1e-8", "10, 128, 1e-4"})
  void aFewEventsGiveTheScanOfTheWholeSample(
      int nuisances, int points, double tolerance, @TempDir Path folder) {
    Model whole = ToyModels.exact(ToySimulator.reference(30_000, 1), nuisances);
    Path file = folder.resolve("small.csv");

    CompressedSample sample = Analysis.of(whole).withScan("mu", 0, 2, 21).compressToPoints(points);
    sample.write(file);

    Channel small =
        ToyModels.exact(NtupleFiles.open(file), nuisances).channels().get(0).withWeight("weight");
    assertThat(sample.points()).isLessThanOrEqualTo(points);
    assertThat(sample.error()).isLessThan(tolerance);
    assertThat(scan(Model.of(whole.parameters(), List.of(small))))
        .containsExactly(scan(whole), within(Math.min(tolerance, 2 * sample.error() + 1e-10)));
  }

  /** Off the grid that the compression was asked for. */
  private static double[] scan(Model model) {
    return Inference.of(model).withScan("mu", 0.013, 1.97, 8).expected().scanT();
  }
}
