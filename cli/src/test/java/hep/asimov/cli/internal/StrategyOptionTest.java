package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrategyOptionTest {
  private static final Path EVENTS =
      Invocation.ROOT.resolve("test-data/cases/toy-256/analysis.yaml");
  private static final Path STORED = Invocation.ROOT.resolve("test-data/toys-v1");
  private static final Path COUNTS = STORED.resolve("analysis.yaml");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"run", "toys --toys 5", "converge --sizes 16,32", "validate --toys 0"})
  void theFlagOverridesTheKeyAndTheResultSaysWhichWasUsed(String job) {
    assertThat(strategyOf(job)).isEqualTo("fast");
    assertThat(strategyOf(job + " --strategy exact")).isEqualTo("exact");
    assertThat(strategyOf(job + " --set strategy=exact")).isEqualTo("exact");
    assertThat(strategyOf(job + " --set strategy=exact --strategy fast")).isEqualTo("fast");
  }

  @Test
  void bothGiveOneAnswer() {
    Path shapes = Invocation.ROOT.resolve("test-data/cases/shapes/analysis.yaml");
    Fields fast = Invocation.run(shapes, folder);
    Fields exact = Invocation.run(shapes, folder, "--strategy", "exact");

    for (String data : new String[] {"expected", "observed"}) {
      assertThat(fast.numbers(data + ".scan.t"))
          .containsExactly(exact.numbers(data + ".scan.t"), within(1e-5));
      assertThat(fast.numbers(data + ".limit.bands"))
          .containsExactly(exact.numbers(data + ".limit.bands"), within(1e-4));
    }
  }

  @Test
  void aSampleCompressedExactlyServesAFastRun() {
    assertThat(invoke("compress --strategy exact", EVENTS, "small.csv").status()).isZero();
    Fields whole = Invocation.run(EVENTS, folder);
    Fields small =
        Invocation.run(EVENTS, folder, "--set", "reference=" + folder.resolve("small.csv"));

    assertThat(folder.resolve("small.report.html")).content().containsPattern(">exact<");
    assertThat(small.warnings()).doesNotContain("compressed");
    assertThat(small.numbers("expected.scan.t"))
        .containsExactly(whole.numbers("expected.scan.t"), within(1e-3));
  }

  @Test
  void toysOfTwoStrategiesAreNeitherResumedNorMerged() {
    assertThat(invoke("toys --toys 5 --strategy exact", COUNTS, "exact").status()).isZero();
    assertThat(invoke("toys --toys 5 --seed 2", COUNTS, "fast").status()).isZero();

    assertRefused(invoke("toys --toys 9 --resume", COUNTS, "exact"), "another --strategy");
    assertRefused(merge("exact", "fast"), "another --strategy");
    assertThat(invoke("toys --toys 9 --resume --strategy exact", COUNTS, "exact").status())
        .isZero();
    assertThat(result("exact").number("toys.count")).isEqualTo(9);
  }

  @Test
  void mergedToysNameTheStrategyThatMadeThem() {
    assertThat(invoke("toys --toys 5 --strategy exact", COUNTS, "a").status()).isZero();
    assertThat(invoke("toys --toys 6 --strategy exact --seed 2", COUNTS, "b").status()).isZero();

    assertRefused(merge("a", "b"), "another --strategy");
    assertThat(merge("a", "b", "--strategy", "exact").status()).isZero();
    assertThat(result("merged").number("toys.count")).isEqualTo(11);
    assertThat(result("merged").leaves()).containsEntry("provenance.strategy", "exact");
  }

  @Test
  void toysStoredInVersion1CountAsFast() throws IOException {
    Files.copy(
        STORED.resolve("toys.dat"),
        Files.createDirectory(folder.resolve("old")).resolve("toys.dat"));
    String resume = "toys --toys 25 --seed 42 --discovery --resume";

    assertRefused(invoke(resume + " --strategy exact", COUNTS, "old"), "another --strategy");
    assertThat(invoke(resume, COUNTS, "old").status()).isZero();
    assertThat(invoke("toys --toys 5 --discovery", COUNTS, "new").status()).isZero();
    assertThat(merge("old", "new").status()).isZero();
    assertThat(result("merged").number("toys.count")).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource({"run --strategy quick", "run --set strategy=quick"})
  void anUnknownOneIsRefusedWithTheChoices(String job) {
    Invocation refused = invoke(job, COUNTS, "out");

    assertRefused(refused, "quick");
    assertThat(refused.err()).containsIgnoringCase("fast").containsIgnoringCase("exact");
  }

  private Object strategyOf(String job) {
    Invocation done = invoke(job, EVENTS, "out");
    assertThat(done.status()).as(job + done.err()).isZero();
    return String.valueOf(result("out").leaves().get("provenance.strategy"));
  }

  private Invocation invoke(String job, Path analysis, String out) {
    String[] words = job.split(" ");
    return Invocation.of(
        Stream.concat(
                Stream.of(words[0], analysis, "--out", folder.resolve(out)),
                Stream.of(words).skip(1))
            .toArray());
  }

  private Invocation merge(String first, String second, String... options) {
    return Invocation.of(
        Stream.of(
                Stream.of("toys", COUNTS, "--out", folder.resolve("merged")),
                Stream.of(options),
                Stream.of("--merge", folder.resolve(first), folder.resolve(second)))
            .flatMap(words -> words)
            .toArray());
  }

  private Fields result(String out) {
    return Fields.read(folder.resolve(out).resolve("result.json"));
  }

  private static void assertRefused(Invocation refused, String cause) {
    assertThat(refused.status()).as(refused.err()).isEqualTo(2);
    assertThat(refused.err()).contains(cause);
  }
}
