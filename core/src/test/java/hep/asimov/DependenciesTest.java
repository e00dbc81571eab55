package hep.asimov;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DependenciesTest {
  @Test
  void theCorePullsInNeitherOnnxRuntimeNorSpark() {
    assertThat(System.getProperty("java.class.path"))
        .contains("ejml")
        .doesNotContain("onnxruntime", "spark-core");
  }
}
