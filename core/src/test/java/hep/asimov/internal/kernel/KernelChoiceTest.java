package hep.asimov.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelChoiceTest {
  /** Started in a JVM of its own. */
  static final class Describe {
    private Describe() {}

    public static void main(String[] arguments) {
      System.out.print(KernelChoice.BEST.description());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-Xint", "-XX:TieredStopAtLevel=1", "-XX:TieredStopAtLevel=3", "-XX:-UseCompiler"})
  void aJvmThatCannotCompileVectorsGetsTheScalarKernels(String flag) throws IOException {
    assertThat(kernelsWith(flag)).startsWith("scalar").contains("optimising compiler");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+TieredCompilation", "-XX:-TieredCompilation"})
  void anyOtherGetsTheBestThatTheProcessorHas(String flag) throws IOException {
    assertThat(kernelsWith(flag)).isEqualTo(VectorKernels.create().description());
  }

  private static String kernelsWith(String flag) throws IOException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                flag,
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Describe.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    return new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
