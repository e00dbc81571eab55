package hep.asimov.onnx;

import static hep.asimov.model.Ratio.Form.LOGIT;
import static hep.asimov.model.Ratio.Form.RATIO;
import static hep.asimov.model.Ratio.Form.SCORE;
import static hep.asimov.onnx.Fixtures.NETWORKS;
import static hep.asimov.onnx.Fixtures.assertGives;
import static hep.asimov.onnx.Fixtures.evaluate;
import static hep.asimov.onnx.Fixtures.ofExport;
import static hep.asimov.onnx.Fixtures.ofX;
import static hep.asimov.onnx.Fixtures.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.InputException;
import hep.asimov.onnx.internal.NetworkOptions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkOptionsTest {
  @Test
  void aScalerMayBeGivenAsNumbers() {
    OnnxRatio.Builder builder = ofX("identity", RATIO);
    NetworkOptions.apply(
        builder, "scaler", Map.of("mean", List.of(1), "scale", List.of(0.5)), NETWORKS);
    assertThat(evaluate(builder, x(1, 4))).containsExactly(0, 6);
  }

  @Test
  void aClassMayBeANumber() {
    OnnxRatio.Builder builder = ofExport("scikit-learn/text_labels_matrix", SCORE);
    NetworkOptions.apply(builder, "numerator", 0.0, NETWORKS);
    NetworkOptions.apply(builder, "output", "probabilities", NETWORKS);
    assertGives(builder, "logistic");
  }

  @Test
  void noneTurnsACalibrationOff() {
    OnnxRatio.Builder builder = ofExport("hnsbi/log_ratio", LOGIT);
    NetworkOptions.apply(builder, "calibration", "none", NETWORKS);
    assertGives(builder, "hnsbi_uncalibrated");
  }

  static Stream<Arguments> badOptions() {
    return Stream.of(
        Arguments.of("combine", "meddian", "'median'"),
        Arguments.of("output", List.of("a", "b"), "one name"),
        Arguments.of("calibration", 3, "must be a file"),
        Arguments.of("scaler", List.of("a.onnx", "b.onnx"), "one for each network"),
        Arguments.of("scaler", Map.of("mean", List.of(0)), "needs 'scale'"),
        Arguments.of("scaler", Map.of("means", List.of(0)), "'mean'"),
        Arguments.of("scaler", Map.of("mean", List.of(0), "scale", List.of(0)), "not 0"),
        Arguments.of("scaler", Map.of("mean", List.of(0, 0), "scale", List.of(1)), "2 means"));
  }

  @ParameterizedTest
  @MethodSource
  void badOptions(String key, Object value, String cause) {
    assertThatThrownBy(() -> NetworkOptions.apply(ofX("identity", RATIO), key, value, NETWORKS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
