package hep.asimov.onnx;

import static hep.asimov.model.Ratio.Form.LOGIT;
import static hep.asimov.onnx.Fixtures.EXPECTED;
import static hep.asimov.onnx.Fixtures.FEATURES;
import static hep.asimov.onnx.Fixtures.assertRefused;
import static hep.asimov.onnx.Fixtures.copy;
import static hep.asimov.onnx.Fixtures.evaluate;
import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.data.InputException;
import hep.asimov.onnx.internal.NetworkListing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file gives an answer or our own error, never another exception or a hang. */
@Timeout(120)
class MutationTest {
  private static final int MUTANTS = 400;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"pytorch/default", "pytorch/named_inputs", "scikit-learn/logistic"})
  void aDamagedNetworkIsListedOrRefused(String name) throws IOException {
    Path file = copy(folder, name + ".onnx");
    mutate(file, () -> assertThat(NetworkListing.describe(file)).contains("ONNX network"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"log_ratio.onnx", "calibration.json", "log_ratio.onnx.manifest.json"})
  void aDamagedMemberGivesFiniteRatiosOrIsRefused(String damaged) throws IOException {
    Path file =
        copy(
            folder,
            "hnsbi/log_ratio.onnx",
            "hnsbi/calibration.json",
            "hnsbi/log_ratio.onnx.manifest.json");
    OnnxRatio.Builder builder = OnnxRatio.builder(List.of(file), FEATURES, LOGIT);
    mutate(
        folder.resolve(damaged),
        () ->
            assertThat(Arrays.stream(evaluate(builder, EXPECTED)))
                .hasSize(EXPECTED.rows())
                .allMatch(Double::isFinite));
  }

  @Test
  void aNetworkCutAnywhereIsRefused() throws IOException {
    Path file = copy(folder, "pytorch/batch_of_7.onnx");
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertRefused(OnnxRatio.builder(List.of(file), FEATURES, LOGIT), "batch_of_7.onnx");
    }
  }

  private void mutate(Path file, Runnable check) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < MUTANTS; i++) {
      Files.write(file, mutant(whole, random));
      try {
        check.run();
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(folder.toString());
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, MUTANTS);
  }

  private static byte[] mutant(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    int at = random.nextInt(bytes.length);
    switch (random.nextInt(4)) {
      case 0 -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(Byte.SIZE)));
      case 1 -> bytes[at] = (byte) random.nextInt();
      case 2 -> {
        int from = random.nextInt(bytes.length);
        System.arraycopy(whole, from, bytes, at, Math.min(8, bytes.length - Math.max(at, from)));
      }
      default -> {
        System.arraycopy(whole, at + 1, bytes, at, bytes.length - at - 1);
        return Arrays.copyOf(bytes, bytes.length - 1);
      }
    }
    return bytes;
  }
}
