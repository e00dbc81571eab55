package hep.asimov.analysis.internal.toys;

import static hep.asimov.analysis.internal.toys.Analyses.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.internal.inference.Notes;
import hep.asimov.internal.toys.Distribution;
import hep.asimov.internal.toys.Statistic;
import hep.asimov.internal.toys.ToyBatch;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.internal.toys.ToySettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ToyJobTest {
  /** From the information ∫ (200 x)² / (200 x + 10000) dx of the sloped analysis. */
  private static final double SIGMA = 1 / Math.sqrt(1.313652);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void modelAndSimulatorToysHaveTheWidthOfTheFisherInformation(boolean simulator)
      throws IOException {
    ToyFindings found =
        ToyJob.of(Analyses.sloped(folder), settings(s -> s.simulator = simulator))
            .findings(40_000, 1, new Notes());

    Distribution best = found.nominal.get(Statistic.BEST).toys();
    assertThat(best.count()).isEqualTo(40_000);
    assertThat(best.mean()).isCloseTo(1, within(4 * SIGMA / 200));
    assertThat(best.deviation()).isCloseTo(SIGMA, within(4 * SIGMA / 283));
    assertThat(found.nominal.statistics().values())
        .hasSize(4)
        .allSatisfy(one -> assertThat(one.distance()).isLessThan(0.01));
    assertThat(found.form.cells()).isLessThan(100);
    assertThat(found.form.error()).isBetween(1e-5, 1e-3);
  }

  @Test
  void aToyIsTheSameInWhicheverRangeAndJobItIsMade() throws IOException {
    AnalysisFile analysis =
        Analyses.sloped(folder, Analyses.NUISANCE, "processes.background.yield=10000 * k");
    ToyBatch whole = ToyJob.of(analysis, new ToySettings()).run(new ToyRange(0, 7, 0, 50));

    ToyJob other = ToyJob.of(analysis, new ToySettings());
    ToyBatch later = other.run(new ToyRange(0, 7, 13, 50));
    ToyBatch joined = ToyBatch.concatenate(List.of(other.run(new ToyRange(0, 7, 0, 13)), later));

    assertThat(joined.columns()).isDeepEqualTo(whole.columns());
    assertThat(other.run(new ToyRange(0, 8, 0, 50)).columns()[0])
        .doesNotContain(whole.columns()[0]);
  }
}
