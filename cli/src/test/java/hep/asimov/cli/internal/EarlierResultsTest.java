package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs that share a folder with each other, and with the user. */
class EarlierResultsTest {
  private static final String COUNTING =
      """
      parameters: {mu: {value: 1, range: [0, 10], poi: true}}
      channels:
        SR: {processes: {signal: {counts: [5], factor: mu}, top: {counts: [50]}}}
      """;

  @TempDir Path folder;
  private Path analysis;
  private Path out;

  @BeforeEach
  void write() throws IOException {
    analysis = Files.writeString(folder.resolve("a.yaml"), COUNTING);
    out = Files.createDirectory(folder.resolve("out"));
  }

  @Test
  void anotherJobsResultsAreSetAsideAndItsOwnReplaced() throws IOException {
    run();
    assertThat(run().out()).doesNotContain("aside");
    String fitted = Files.readString(out.resolve("result.json"));
    String[] plots = out.resolve("plots").toFile().list();

    assertThat(toys("--toys", 50).out()).contains("aside, to " + out.resolve("earlier-run"));
    assertThat(out.resolve("earlier-run/result.json")).hasContent(fitted);
    assertThat(out.resolve("earlier-run/plots").toFile().list()).containsExactlyInAnyOrder(plots);

    assertThat(run().out()).contains("earlier-toys");
    assertThat(out.resolve("earlier-toys/report.html")).content().contains("Asimov toys");
    assertThat(toys("--toys", 60, "--resume").out()).contains("earlier-run-2");
    assertThat(out.resolve("earlier-run/result.json")).hasContent(fitted);
  }

  @Test
  void knowsTheResultOfAReleasedTraining() throws IOException {
    Path released = Invocation.ROOT.resolve("test-data/trained-v1/result.json");
    Files.copy(released, out.resolve("result.json"));
    run();
    assertThat(out.resolve("earlier-train/result.json")).hasSameBinaryContentAs(released);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "result.json | {\"version\": 1, \"mu\": 2}",
        "result.json | my notes",
        "result.aida | <aida version=\"3.3\"/>",
        "report.html | <!DOCTYPE html><html><title>Asimov: my notes</title></html>"
      })
  void aFileOfTheUsersIsRefusedBeforeTheWork(String name, String text) throws IOException {
    Path own = Files.writeString(out.resolve(name), text);
    for (String job : List.of("run", "toys")) {
      Invocation refused = Invocation.of(job, analysis, "--out", out);
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains(own + ": Asimov did not write");
      assertThat(refused.out()).isEmpty();
    }
    assertThat(own).hasContent(text);
  }

  @Test
  void removesWhatAKilledRunLeftButNotALivingOnes() throws IOException {
    Path dead = Files.createFile(out.resolve(".result.json.2000000000-1f.part"));
    Path released = Files.createFile(out.resolve(".report.html.5a1f.part"));
    Path living =
        Files.createFile(out.resolve(".result.json." + ProcessHandle.current().pid() + "-1f.part"));
    run();
    assertThat(List.of(dead, released, living)).filteredOn(Files::exists).containsExactly(living);
  }

  private Invocation run() {
    Invocation run = Invocation.of("run", analysis, "--out", out);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private Invocation toys(Object... options) {
    Invocation toys =
        Invocation.of(
            Stream.concat(Stream.of("toys", analysis, "--out", out), Stream.of(options)).toArray());
    assertThat(toys.status()).as(toys.err()).isZero();
    return toys;
  }
}
