package hep.asimov.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.analysis.Analysis;
import hep.asimov.examples.toy.JobsExample;
import hep.asimov.examples.toy.LibraryExample;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  private static final Path ROOT = Path.of(System.getProperty("asimov.root"));
  private static final Path TOY = ROOT.resolve("examples/toy");

  @Test
  void theLibraryExampleAndTheReadmeShowWhatTheAnalysisFileGives() throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream terminal = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      LibraryExample.main(new String[] {TOY.toString()});
    } finally {
      System.setOut(terminal);
    }

    try (Analysis analysis = Analysis.load(TOY.resolve("analysis.yaml"))) {
      // The other lines name the processor's vector width and a rounding error.
      List<String> numbers =
          analysis.run().summary().lines().filter(line -> line.startsWith("  ")).toList();
      assertThat(numbers).hasSizeGreaterThan(4);
      assertThat(printed.toString(UTF_8)).contains(numbers);
      assertThat(Files.readString(ROOT.resolve("README.md"))).contains(numbers);
    }
  }

  @Test
  void theManualsTourRuns(@TempDir Path out) throws IOException {
    JobsExample.main(new String[] {TOY.toString(), out.toString()});
    Matcher block =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(ROOT.resolve("docs/library.md")));

    assertThat(out.resolve("report.html")).exists();
    for (String example : List.of("JobsExample.java", "LibraryExample.java")) {
      assertThat(block.find()).isTrue();
      assertThat(ROOT.resolve("examples/src/main/java/hep/asimov/examples/toy").resolve(example))
          .content(UTF_8)
          .containsIgnoringWhitespaces(block.group(1));
    }
  }
}
