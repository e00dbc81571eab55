package hep.asimov.onnx;

import static hep.asimov.model.Ratio.Form.LOGIT;
import static hep.asimov.model.Ratio.Form.RATIO;
import static hep.asimov.model.Ratio.Form.SCORE;
import static hep.asimov.onnx.Fixtures.FEATURES;
import static hep.asimov.onnx.Fixtures.NETWORKS;
import static hep.asimov.onnx.Fixtures.assertGives;
import static hep.asimov.onnx.Fixtures.assertRefused;
import static hep.asimov.onnx.Fixtures.copy;
import static hep.asimov.onnx.Fixtures.network;
import static hep.asimov.onnx.Fixtures.ofExport;
import static hep.asimov.onnx.Fixtures.ofX;
import static hep.asimov.onnx.Fixtures.warnings;
import static hep.asimov.onnx.Fixtures.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.onnx.internal.NetworkOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The conventions of hnsbi-toolkit and nsbi-lhc-toolkit. */
class ToolkitsTest {
  @TempDir Path folder;

  @Test
  void hnsbiMemberIsCalibratedAsItsManifestSays() {
    assertGives(ofExport("hnsbi/log_ratio", LOGIT), "hnsbi");
    assertGives(ofExport("hnsbi/log_ratio", LOGIT).calibration(List.of()), "hnsbi_uncalibrated");
    try (OnnxRatio ratio = ofExport("hnsbi/log_ratio", LOGIT).build()) {
      assertThat(ratio.files())
          .containsExactly(network("hnsbi/log_ratio"), NETWORKS.resolve("hnsbi/calibration.json"));
    }
  }

  @Test
  void hnsbiMemberWithoutItsCalibrationIsRefused() throws IOException {
    Path file = copy(folder, "hnsbi/log_ratio.onnx", "hnsbi/log_ratio.onnx.manifest.json");
    assertRefused(OnnxRatio.builder(List.of(file), FEATURES, LOGIT), "calibration.json", "no such");
  }

  @Test
  void aCalibrationBesideARenamedMemberIsMentioned() throws IOException {
    Path file = copy(folder, "hnsbi/log_ratio.onnx", "hnsbi/calibration.json");
    assertGives(OnnxRatio.builder(List.of(file), FEATURES, LOGIT), "hnsbi");
    Path renamed = Files.move(file, folder.resolve("signal.onnx"));
    assertThat(warnings(OnnxRatio.builder(List.of(renamed), FEATURES, LOGIT)))
        .singleElement()
        .asString()
        .contains("calibration.json", "not applied");
  }

  @Test
  void hnsbiFeaturesMustKeepTheirOrder() {
    assertRefused(
        OnnxRatio.builder(List.of(network("hnsbi/log_ratio")), List.of("x2", "x1", "x3"), LOGIT),
        "'x2' is out of place");
  }

  @Test
  void aCalibrationThatReachesOneIsCounted() throws IOException {
    try (OnnxRatio ratio =
        calibrated("'x': [0.2, 0.8], 'y': [0.5, 1], 'score_clip': 0.01").build()) {
      assertThat(ratio.evaluate(x(0.1, 1, 9)))
          .containsExactly(new double[] {1, 3, 99}, within(1e-9));
      assertThat(ratio.warnings()).singleElement().asString().contains("to 1 for 1 evaluated");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'x': [0, 1], 'y': [0, 0.5, 1] | 2 knots",
        "'x': [1, 0], 'y': [0, 1] | falls at knot 2",
        "'x': [0, 1], 'y': [0, 2] | outside [0, 1]",
        "'x': [0, 1], 'y': [0, 1], 'score_clip': 0 | must be a number between",
        "'x': [0, 1], 'y': [0, 1], 'scoreclip': 0.1 | 'score_clip'",
        "'x': [0, 1], 'x': [0, 1] | line 1",
        "'x': [0, 1] | 'y' must be a list"
      })
  void refusesABadCalibration(String members, String cause) throws IOException {
    assertRefused(calibrated(members), x(1), "map.json", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mean", "median", "mean_score", "median_score"})
  void nsbiEnsembleRunsBehindItsScalers(String combination) {
    List<Path> members = IntStream.range(0, 4).mapToObj(i -> network("nsbi/model" + i)).toList();
    OnnxRatio.Builder builder = OnnxRatio.builder(members, FEATURES, SCORE);
    NetworkOptions.apply(builder, "combine", combination, NETWORKS);
    assertGives(builder, "nsbi_" + combination);
    List<String> scalers =
        IntStream.range(0, 4).mapToObj(i -> "nsbi/nsbi_scaler" + i + ".onnx").toList();
    NetworkOptions.apply(builder, "scaler", scalers, NETWORKS);
    assertGives(builder, "nsbi_" + combination);
  }

  @Test
  void nsbiPicklesAreNotPassedOver() throws IOException {
    List<Path> member = List.of(copy(folder, "nsbi/model0.onnx"));
    Path scaler = Files.writeString(folder.resolve("model_scaler0.bin"), "x^ a zlib stream");
    Files.createFile(folder.resolve("model_calibrated_hist0.obj"));
    OnnxRatio.Builder builder = OnnxRatio.builder(member, FEATURES, SCORE);
    assertRefused(builder, "model_scaler0.bin", "only Python can read", "convert_scalers.py");
    copy(folder, "nsbi/nsbi_scaler0.onnx");
    assertRefused(builder, "model_scaler0.bin", "changed after it was converted");
    assertRefused(builder.scaler(List.of(scaler)), "Python pickle");
    assertThat(warnings(builder.scaler(List.of())))
        .singleElement()
        .asString()
        .contains("model_calibrated_hist0.obj", "not applied");
  }

  private OnnxRatio.Builder calibrated(String members) throws IOException {
    String json = "{'kind': 'piecewise_linear_probability', " + members + "}";
    Path map = Files.writeString(folder.resolve("map.json"), json.replace('\'', '"'));
    return ofX("identity", RATIO).calibration(List.of(map));
  }
}
