package hep.asimov.onnx;

import static hep.asimov.model.Ratio.Form.LOGIT;
import static hep.asimov.model.Ratio.Form.SCORE;
import static hep.asimov.onnx.Fixtures.FEATURES;
import static hep.asimov.onnx.Fixtures.NETWORKS;
import static hep.asimov.onnx.Fixtures.assertGives;
import static hep.asimov.onnx.Fixtures.assertRefused;
import static hep.asimov.onnx.Fixtures.copy;
import static hep.asimov.onnx.Fixtures.network;
import static hep.asimov.onnx.Fixtures.ofExport;
import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.onnx.internal.NetworkListing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkFilesTest {
  @TempDir Path folder;

  @Test
  void listsInputsOutputsAndCompanions() {
    assertThat(NetworkListing.describe(network("scikit-learn/logistic")))
        .contains("from skl2onnx", "X: float [N, 3]", "output_probability: map of class scores");
    assertThat(NetworkListing.describe(network("pytorch/score_vector")))
        .contains("output: float [N], from Sigmoid");
    assertThat(NetworkListing.describe(network("pytorch/default")))
        .contains("weights in default.onnx.data");
    assertThat(NetworkListing.describe(network("hnsbi/log_ratio")))
        .contains("trained on x1, x2, x3", "calibrated by");
    assertThat(NetworkListing.runtimeVersion()).matches("\\d+\\.\\d+\\.\\d+");
  }

  @Test
  void tellsANetworkByItsContent() throws IOException {
    assertThat(NetworkListing.isNetwork(Files.copy(network("identity"), folder.resolve("a.csv"))))
        .isTrue();
    assertThat(NetworkListing.isNetwork(NETWORKS.resolve("expected.csv"))).isFalse();
    assertThat(NetworkListing.isNetwork(folder)).isFalse();
  }

  @Test
  void namesAnAbsentOrShortWeightsFile() throws IOException {
    Path file = copy(folder, "pytorch/default.onnx");
    assertRefused(of(file), "default.onnx.data", "absent");
    assertThat(NetworkListing.describe(file)).contains("default.onnx.data is absent");
    Files.write(folder.resolve("default.onnx.data"), new byte[10]);
    assertRefused(of(file), "default.onnx.data", "truncated");
  }

  @Test
  void aRenamedNetworkFindsItsWeights() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("my networks"));
    Path file = copy(inner, "pytorch/default.onnx", "pytorch/default.onnx.data");
    Path renamed = Files.move(file, inner.resolve("signal.onnx"));
    assertGives(of(renamed), "one_logit");
    try (OnnxRatio ratio = of(renamed).build()) {
      assertThat(ratio.files()).containsExactly(renamed, inner.resolve("default.onnx.data"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', it is empty",
    "version https://git-lfs.github.com/spec/v1, git lfs pull",
    "PK.. a checkpoint, must first be exported",
    "x1;x2, not an ONNX file"
  })
  void saysWhatElseAFileIs(String content, String cause) throws IOException {
    assertRefused(of(Files.writeString(folder.resolve("a.onnx"), content)), "a.onnx", cause);
  }

  @Test
  void suggestsTheNearestFile() {
    assertRefused(ofExport("pytorch/sofmax", SCORE), "no such file", "'softmax.onnx'");
    assertRefused(of(folder), "a folder");
  }

  private static OnnxRatio.Builder of(Path file) {
    return OnnxRatio.builder(List.of(file), FEATURES, LOGIT);
  }
}
