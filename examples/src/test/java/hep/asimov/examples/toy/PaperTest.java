package hep.asimov.examples.toy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.ConvergenceResult;
import hep.asimov.checks.ConvergenceFit;
import hep.asimov.checks.ConvergenceStep;
import hep.asimov.toys.Statistic;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperTest {
  @Test
  void theSmallVersionShowsWhatThePaperDoes(@TempDir Path folder) {
    PaperFigures figures = Paper.run(Paper.Scale.SMALL, folder);

    ConvergenceResult study = figures.convergence();
    // Four times the integration error of 0.01.
    assertThat(study.whole().q0()).isCloseTo(3.24, within(0.04));
    for (ConvergenceStep step : study.normalised()) {
      assertThat(step.values(trial -> Math.abs(trial.best() - 1)))
          .hasSize(32)
          .satisfies(
              misses -> assertThat(Arrays.stream(misses).max().orElseThrow()).isLessThan(1e-6));
    }
    // The true spread at M = 256 is 0.14, so the mean of 32 has an error of 0.025.
    assertThat(study.normalised().get(0).of(ConvergenceFit::q0).mean())
        .isCloseTo(3.23, within(0.2));
    assertThat(study.normalised().get(0).estimatedError()).isCloseTo(0.14, within(0.02));
    assertThat(study.conventional().get(2).of(ConvergenceFit::best).deviation()).isGreaterThan(0.5);
    assertThat(figures.compressed().compression().orElseThrow().error()).isLessThan(1e-8);
    assertThat(figures.compressed().expected().q0()).isCloseTo(3.24, within(0.04));
    // Kolmogorov's bound at 0.1% for 4,000 toys.
    assertThat(figures.model().nominal().get(Statistic.Q0).distance()).isLessThan(0.031);
    assertThat(figures.model().nominal().failed() + figures.simulator().nominal().failed())
        .isZero();
    assertThat(figures.warnings()).anyMatch(warning -> warning.contains("small for the yields"));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("plots/overview.svg")
        .doesNotContain("could not be drawn");
  }
}
