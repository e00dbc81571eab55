package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvergeCommandTest {
  @TempDir Path folder;

  @Test
  void normalisedSamplesCloseAndScatterAsEstimatedThoughTheFileIsSorted() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 40 * 512);

    assertThat(study.execute("converge", "--sizes", "512,32", "--repetitions", "40")).isZero();

    assertThat(study.number("convergence", "whole", "q0"))
        .isCloseTo(SlopeStudy.q0(), within(4 * study.number("convergence", "whole", "q0_error")));
    for (int step = 0; step < 2; step++) {
      assertThat(study.number("convergence", "normalised", step, "best", "mean"))
          .isCloseTo(1, within(1e-4));
      assertThat(study.number("convergence", "normalised", step, "best", "spread"))
          .isLessThan(1e-4);
      // Forty repetitions know a spread to 11%.
      assertThat(study.number("convergence", "normalised", step, "q0", "spread"))
          .isCloseTo(
              study.number("convergence", "normalised", step, "q0_error"), withinPercentage(35));
    }
    assertThat(
            study.number("convergence", "normalised", 0, "q0_error")
                / study.number("convergence", "normalised", 1, "q0_error"))
        .isCloseTo(4, within(0.5));
    assertThat(study.read("result.aida"))
        .contains("/convergence/normalised", "/convergence/conventional", "dataPointSet");
    assertThat(study.read("report.html"))
        .contains("signal.csv", "plots/scans-conventional.svg")
        .doesNotContain("could not be drawn");
  }

  @Test
  void theConventionalBestValueScattersAsItsScoreSays() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 40 * 512);

    study.execute("converge", "--sizes", "512", "--repetitions", "40");

    // With the score f = s / (s + b), the spread is √(Σ λ² Var f / 256) / ∫ s f.
    double[] xs = IntStream.range(0, 1000).mapToDouble(i -> (i + 0.5) / 1000).toArray();
    DoubleUnaryOperator score = x -> 40 * x / (40 * x + 100);
    ToDoubleFunction<DoubleUnaryOperator> integral =
        f -> Arrays.stream(xs).map(f).average().orElseThrow();
    ToDoubleFunction<DoubleUnaryOperator> variance =
        density ->
            integral.applyAsDouble(
                    x -> density.applyAsDouble(x) * Math.pow(score.applyAsDouble(x), 2))
                - Math.pow(
                    integral.applyAsDouble(x -> density.applyAsDouble(x) * score.applyAsDouble(x)),
                    2);
    double spread =
        Math.sqrt(
                (400 * variance.applyAsDouble(x -> 2 * x) + 10_000 * variance.applyAsDouble(x -> 1))
                    / 256)
            / integral.applyAsDouble(x -> 40 * x * score.applyAsDouble(x));
    assertThat(study.number("convergence", "conventional", 0, "best", "spread"))
        .isCloseTo(spread, withinPercentage(35));
    assertThat(study.number("convergence", "conventional", 0, "best", "mean"))
        .isCloseTo(1, within(spread));
  }

  @Test
  void theSeedAloneDecidesTheResult() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 1024);
    List<Object> results = new ArrayList<>();

    for (String seed : List.of("5", "5", "6")) {
      study.execute("converge", "--seed", seed);
      results.add(study.json("convergence"));
    }

    assertThat(results.get(0)).isEqualTo(results.get(1)).isNotEqualTo(results.get(2));
    assertThat((List<?>) study.json("convergence", "normalised")).hasSize(4);
  }

  @Test
  void saysWhyAConventionalSampleIsMissing() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 1024);
    study.write("signal", 200, Math::sqrt);

    assertThat(study.execute("converge")).isZero();
    assertThat(study.printed).contains("too small for a conventional sample of M = 64 or more");

    study.edit(", sample: background.csv", "");
    assertThat(study.execute("converge")).isZero();
    assertThat(study.printed).contains("there is no 'sample' for background");
  }

  @Test
  void aRepetitionThatCannotBeFittedIsNamedAndLeftOut() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 64);
    Files.writeString(folder.resolve("reference.csv"), "r_sig,r_bkg\n64,1\n" + "0,1\n".repeat(63));

    assertThat(study.execute("converge", "--sizes", "32", "--repetitions", "2"))
        .isEqualTo(ExitStatus.FIT_FAILED);

    assertThat(study.printed)
        .contains("on 32 reference events is left out", "cannot be normalised");
    assertThat(study.number("convergence", "normalised", 0, "best", "mean"))
        .isCloseTo(1, within(1e-4));
  }

  @Test
  void warnsWhereAHeavyTailMakesTheEstimatedErrorTooSmall() throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 1);
    // About half the repetitions miss the events that carry the signal, and cannot know it.
    Files.writeString(
        folder.resolve("reference.csv"),
        "r_sig,r_bkg\n" + "1e6,1\n".repeat(40) + "1,1\n".repeat(8152));

    assertThat(study.execute("converge", "--sizes", "128", "--repetitions", "64")).isZero();

    assertThat(study.printed).contains("times as much as its estimated integration error");
  }

  @ParameterizedTest
  @CsvSource({
    "--sizes=129, need 1032 rows",
    "--sizes=0, at least 1",
    "--repetitions=1, at least 2",
    "--repetitions=100, only 1024"
  })
  void refusesAStudyThatCannotBeMade(String option, String cause) throws IOException {
    SlopeStudy study = new SlopeStudy(folder, 1024);

    assertThat(study.execute("converge", option)).isEqualTo(ExitStatus.BAD_INPUT);

    assertThat(study.printed).contains(cause).hasLineCount(1);
    assertThat(study.results).doesNotExist();
  }
}
