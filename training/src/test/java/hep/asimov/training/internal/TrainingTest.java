package hep.asimov.training.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Asimov;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.TrainingOptions;
import hep.asimov.analysis.TrainingResult;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.checks.Check;
import hep.asimov.checks.ConvergenceOptions;
import hep.asimov.checks.Verdict;
import hep.asimov.data.InputException;
import hep.asimov.report.Figure;
import hep.asimov.toys.ToyOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With the real engine, on a peak in log(m) over two backgrounds. */
class TrainingTest {
  private static final TrainingOptions OPTIONS = TrainingOptions.defaults();

  private static final String SIMPLE =
      """
      parameters:
        mu: {value: 1, range: [0, 10], poi: true}
      train: {inputs: [log(m), y], layers: [16, 16], folds: 3, members: 2}
      processes:
        peak: {yield: 30 * mu, sample: peak.csv}
        broad: {yield: 300, sample: broad.csv}
      """;

  private static final String RICH =
      """
      parameters:
        mu: {value: 1, range: [0, 10], poi: true}
        norm: {value: 1, range: [0, 5]}
        tilt: &unit {value: 0, range: [-5, 5], constraint: {gaussian: {sigma: 1}}}
        scale: *unit
      correlations: [{parameters: [tilt, scale], matrix: [[1, -0.4], [-0.4, 1]]}]
      train: {inputs: [log(m), "max(y, -2)"], layers: [8], folds: 2, members: 1}
      channels:
        high y:
          observed: {file: data*.csv, select: y > 0}
          processes:
            peak:
              factor: 0.01 * mu
              sample: {file: peak.csv, select: y > 0}
              systematics: {scale: {sample: {up: {define: {m: 1.05 * m}}}}}
            broad:
              factor: 0.1 * norm
              sample: {file: broad.csv, select: y > 0, weight: sign}
              systematics: {tilt: {weight: {up: sign * m ^ 0.1, down: sign / m ^ 0.1}}}
            "<side>": {yield: 20, sample: {file: side.csv, select: y > 0}}
        low:
          observed: {file: data*.csv, select: y < 0}
          processes:
            broad: {yield: 150 * norm, sample: {file: broad.csv, select: y < 0}}
        counted:
          observed: {counts: [52]}
          processes: {broad: {counts: [50], factor: norm}}
      """;

  @TempDir static Path folder;
  private static TrainingResult simple;

  @BeforeAll
  static void simulateAndTrain() throws IOException {
    simulate("peak.csv", 4000, 0, 0.3);
    simulate("broad.csv", 4000, 0, 1);
    simulate("side.csv", 2500, 1, 0.7);
    simulate("data.csv", 340, 0, 1);
    Files.writeString(folder.resolve("simple.yaml"), SIMPLE);
    Files.writeString(folder.resolve("rich.yaml"), RICH);
    simple = train("simple.yaml", "simple", OPTIONS);
  }

  private static void simulate(String name, int events, double mean, double width)
      throws IOException {
    Random random = new Random(name.hashCode());
    StringBuilder text = new StringBuilder("m,y,sign\n");
    for (int i = 0; i < events; i++) {
      text.append(Math.exp(mean + width * random.nextGaussian()) + "," + random.nextGaussian())
          .append(i % 10 == 0 ? ",-1\n" : ",1\n");
    }
    Files.writeString(folder.resolve(name), text);
  }

  private static TrainingResult train(String file, String out, TrainingOptions options) {
    return Analysis.train(folder.resolve(file), folder.resolve(out), options);
  }

  private static double number(TrainingResult result, String path) throws IOException {
    Object value = Json.parse(result.toJson());
    for (String key : path.split("\\.", -1)) {
      value = ((Map<?, ?>) value).get(key);
    }
    return (Double) value;
  }

  @Test
  void theExportedGraphGivesWhatTheTrainingComputedAndThatIsNearTheTruth() throws IOException {
    double t = 0;
    for (double x = -6; x < 6; x += 0.001) {
      double s = 0.001 * 30 / 0.3 * Math.exp(-x * x / 0.18) / Math.sqrt(2 * Math.PI);
      double b = 0.001 * 300 * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
      t += 2 * ((s + b) * Math.log1p(s / b) - s);
    }
    double claimed = number(simple, "training.channels.main.sensitivity.networks.significance");
    try (Analysis held =
            Analysis.load(
                simple.analysisFile(),
                "processes.peak.systematics=",
                "processes.broad.systematics=");
        Analysis whole = Analysis.load(simple.analysisFile())) {
      assertThat(held.run().expected().significance()).isCloseTo(claimed, within(1e-5));
      assertThat(whole.run().expected().profile("mu").groupImpacts())
          .containsOnlyKeys("simulation");
    }
    assertThat(claimed).isCloseTo(Math.sqrt(t), withinPercentage(3));
    assertThat(Asimov.canTrain()).isTrue();
  }

  @Test
  void validatesAndReports() {
    assertThat(simple.verdict()).isNotEqualTo(Verdict.FAIL);
    assertThat(simple.warnings()).isEmpty();
    assertThat(simple.checks())
        .filteredOn(check -> check.kind() == Check.Kind.BIAS)
        .singleElement()
        .satisfies(bias -> assertThat(bias.value()).isCloseTo(0, within(0.01)));
    assertThat(simple.report().figures().stream().map(Figure::title))
        .contains(
            "What the networks gain", "Loss for the processes", "What calibration did for peak");
    assertThat(simple.summary()).contains("histogram of the best input, log(m)");
    assertThat(simple.provenance().versions()).containsKeys("djl", "pytorch");
  }

  @Test
  void theSameSeedGivesTheSameFiles() {
    train("simple.yaml", "again", OPTIONS.withSeed(2));
    assertThat(folder.resolve("again/ratios.onnx"))
        .binaryContent()
        .isNotEqualTo(bytes("simple/ratios.onnx"));

    train("simple.yaml", "again", OPTIONS);
    simple.write(folder.resolve("copy"));
    for (String name : List.of("ratios.onnx", "reference.csv", "analysis.yaml", "result.json")) {
      assertThat(folder.resolve("again").resolve(name)).hasBinaryContent(bytes("simple/" + name));
      assertThat(folder.resolve("copy").resolve(name)).hasBinaryContent(bytes("simple/" + name));
    }
  }

  private static byte[] bytes(String name) {
    return assertThat(folder.resolve(name)).binaryContent().actual();
  }

  @Test
  void everyJobTakesChannelsSystematicsNegativeWeightsAndData() {
    TrainingResult rich = train("rich.yaml", "deep/rich", OPTIONS);

    assertThat(rich.verdict()).as(rich.summary()).isNotEqualTo(Verdict.FAIL);
    try (Analysis analysis = Analysis.load(rich.analysisFile())) {
      Result result = analysis.run();
      assertThat(result.hasFailedFit()).isFalse();
      assertThat(result.observed().orElseThrow().yield()).isEqualTo(340 + 52);
      assertThat(result.expected().error("tilt")).isBetween(0.3, 0.95);
      assertThat(analysis.model().correlations())
          .singleElement()
          .satisfies(kept -> assertThat(kept.parameters()).containsExactly("tilt", "scale"))
          .satisfies(kept -> assertThat(kept.matrix()[0]).containsExactly(1, -0.4));
      assertThat(analysis.toys(ToyOptions.defaults().withCount(20)).hasFailedFit()).isFalse();
      assertThat(analysis.converge(ConvergenceOptions.defaults()).hasFailedFit()).isFalse();
      assertThat(analysis.withCompressionToTolerance(0.01).run().expected().q0())
          .isCloseTo(result.expected().q0(), within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"training", "calibrating", "validating", "writing"})
  void anInterruptedRunLeavesNothing(String stage) {
    TrainingOptions interrupted =
        OPTIONS
            .withOverrides("train.epochs=1", "train.members=1")
            .withProgress(
                (now, done, total) -> {
                  if (now.startsWith(stage)) {
                    Thread.currentThread().interrupt();
                  }
                });
    try {
      assertThatThrownBy(() -> train("simple.yaml", stage, interrupted))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(folder.resolve(stage).toFile().list()).isNullOrEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"analysis.yaml", "reference.csv"})
  void overwritesNothingOfTheUsers(String name, @TempDir Path out) throws IOException {
    Path own = Files.writeString(out.resolve(name), "mine");

    assertThatThrownBy(() -> train("simple.yaml", out.toString(), OPTIONS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("will not be overwritten");
    assertThat(own).hasContent("mine");
  }
}
