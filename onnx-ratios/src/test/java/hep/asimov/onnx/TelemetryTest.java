package hep.asimov.onnx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import ai.onnxruntime.OrtException;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' analyses are unpublished, so an upgrade must not bring in a runtime that calls home. */
class TelemetryTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "linux-x64/libonnxruntime.so",
        "linux-aarch64/libonnxruntime.so",
        "osx-aarch64/libonnxruntime.dylib",
        "win-x64/onnxruntime.dll"
      })
  void theRuntimeHoldsNoUploader(String library) throws IOException {
    try (InputStream in =
        OrtException.class.getResourceAsStream("/ai/onnxruntime/native/" + library)) {
      String bytes = new String(in.readAllBytes(), ISO_8859_1);
      assertThat(bytes.indexOf("OrtGetApiBase")).isPositive();
      assertThat(bytes.indexOf("events.data.microsoft.com")).isNegative();
      assertThat(bytes.indexOf("ORT_DISABLE_TELEMETRY")).isNegative();
    }
  }
}
