package hep.asimov.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names that differ only in letters which a file's or a column's name does not keep. */
class GreekNamesTest {
  @TempDir Path folder;

  @Test
  void channelsGetACompressedFileEach() throws IOException {
    Files.writeString(folder.resolve("events.csv"), "r\n" + "0.5\n1.5\n0.75\n1.25\n".repeat(20));
    Path analysis =
        Files.writeString(
            folder.resolve("a.yaml"),
            """
            parameters: {mu: {value: 1, range: [0, 10], poi: true}}
            channels:
              e/\u03bc: &same
                reference: events.csv
                processes: {s: {yield: 9 * mu, ratio: {column: r}}, b: {yield: 50, ratio: 1}}
              e/\u03c4: *same
              2/j: *same
            """);
    Invocation run = Invocation.of("compress", analysis, "--out", folder.resolve("c.csv"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(folder.toFile().list()).contains("c.e_mu.csv", "c.e_tau.csv", "c.2_j.csv");
  }

  @Test
  void processesKeepTheirOwnStoredRatios() throws IOException {
    Path trained = Invocation.ROOT.resolve("test-data/trained-v1");
    for (String name : List.of("ratios.onnx", "reference.csv", "data.csv")) {
      Files.copy(trained.resolve(name), folder.resolve(name));
    }
    String text =
        Files.readString(trained.resolve("analysis.yaml"))
            .replace("  signal:", "  e/\u03bc:")
            .replace("  background:", "  e/\u03c4:");
    Path analysis = Files.writeString(folder.resolve("a.yaml"), text);
    assertThat(Invocation.of("compress", analysis, "--out", folder.resolve("c.csv")).status())
        .isZero();
    String[] options = {"--set", "reference.file=c.csv"};
    double q0 = Invocation.run(analysis, folder.resolve("a"), options).number("expected.q0");
    assertThat(folder.resolve("a/result.aida"))
        .content(ISO_8859_1)
        .contains("\"ratio_e__\"", "\"ratio_e___\"");

    Files.delete(folder.resolve("ratios.onnx"));
    Files.writeString(analysis, text.replace("observed: data.csv", ""));
    assertThat(Invocation.run(analysis, folder.resolve("b"), options).number("expected.q0"))
        .isCloseTo(q0, within(1e-5));
  }
}
