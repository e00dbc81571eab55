package hep.asimov.examples.toy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.internal.converge.Convergence;
import hep.asimov.analysis.internal.converge.Step;
import hep.asimov.analysis.internal.converge.Trial;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperTest {
  @Test
  void theSmallVersionShowsWhatThePaperDoes(@TempDir Path folder) {
    Paper.Figures figures = Paper.run(Paper.Scale.SMALL, folder);

    Convergence study = figures.convergence();
    // Four times the integration error of 0.01.
    assertThat(study.whole().q0()).isCloseTo(3.24, within(0.04));
    for (Step step : study.normalised()) {
      assertThat(step.values(trial -> Math.abs(trial.best() - 1)))
          .hasSize(8)
          .satisfies(
              misses -> assertThat(Arrays.stream(misses).max().orElseThrow()).isLessThan(1e-6));
    }
    // The true spread at M = 256 is 0.14, so the mean of eight has an error of 0.05.
    assertThat(study.normalised().get(0).of(Trial::q0).mean()).isCloseTo(3.23, within(0.2));
    assertThat(study.normalised().get(0).estimatedError()).isCloseTo(0.14, within(0.02));
    assertThat(study.conventional().get(2).of(Trial::best).deviation()).isGreaterThan(0.5);
    assertThat(figures.compressed().scan().t())
        .containsExactly(study.whole().scan().t(), within(1e-8));
    // Kolmogorov's bound at 0.1% for 4,000 toys.
    assertThat(new PaperReport(figures).distance(figures.model())).isLessThan(0.031);
    assertThat(figures.model().failed() + figures.simulator().failed()).isZero();
    assertThat(figures.warnings()).anyMatch(warning -> warning.contains("small for the yields"));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("plots/overview.svg")
        .doesNotContain("could not be drawn");
  }
}
