package hep.asimov.examples.toy;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.analysis.Analysis;
import hep.asimov.checks.Check;
import hep.asimov.checks.ValidationOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Validates the example's networks, as they are and spoiled. */
class NetworkValidationTest {
  private static final Path EXAMPLE = Path.of(System.getProperty("asimov.root"), "examples/toy");
  private static final int EVENTS = 40_000;

  @TempDir static Path folder;

  @BeforeAll
  static void simulate() throws IOException {
    ToyFiles.writeCsv(ToySimulator.reference(EVENTS, 11), folder.resolve("reference.csv"));
    ToyFiles.writeCsv(ToySimulator.signal(EVENTS, 11), folder.resolve("signal.csv"));
    ToyFiles.writeCsv(ToySimulator.background(EVENTS, 11), folder.resolve("background.csv"));
  }

  private static Map<String, Object> verdicts(String... changes) {
    List<String> overrides =
        new ArrayList<>(
            List.of(
                "reference='" + folder.resolve("reference.csv") + "'",
                "processes.signal.sample='" + folder.resolve("signal.csv") + "'",
                "processes.background.sample='" + folder.resolve("background.csv") + "'"));
    overrides.addAll(List.of(changes));
    try (Analysis analysis =
        Analysis.load(EXAMPLE.resolve("simulated.yaml"), overrides.toArray(String[]::new))) {
      return analysis.validate(new ValidationOptions(0.05, 0.3, 0, 1)).checks().stream()
          .sorted(Comparator.comparing(Check::verdict))
          .collect(
              Collectors.toMap(
                  check -> check.kind().word(),
                  check -> check.verdict().word(),
                  (milder, worse) -> worse));
    }
  }

  @Test
  void theTrainedNetworksPassWhatTheseSamplesCanSettle() {
    assertThat(verdicts())
        .doesNotContainValue("fail")
        .containsEntry("calibration", "pass")
        .containsEntry("features", "pass")
        .containsEntry("ensemble", "pass")
        .containsEntry("bias", "undecided");
  }

  @Test
  void anOverconfidentNetworkIsCaught() throws IOException {
    // Scores move half as far again from 0.5, which leaves the mean ratio near 1.
    Path map =
        Files.writeString(
            folder.resolve("overconfident.json"),
            "{\"kind\": \"piecewise_linear_probability\", \"x\": [0, 0.2, 0.8, 1], \"y\": [0.01, 0.05, 0.95, 0.99]}");

    assertThat(verdicts("processes.background.ratio.calibration='" + map + "'"))
        .containsEntry("normalisation", "pass")
        .containsEntry("calibration", "fail")
        .containsEntry("tails", "fail")
        .containsEntry("bias", "fail");
  }

  @Test
  void aStrangerInAnEnsembleIsCaught() {
    assertThat(
            verdicts(
                "processes.background.ratio.onnx=[bkg0.onnx, bkg1.onnx, bkg2.onnx, sig0.onnx]"))
        .containsEntry("ensemble", "fail");
  }
}
