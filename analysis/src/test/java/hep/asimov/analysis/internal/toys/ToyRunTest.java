package hep.asimov.analysis.internal.toys;

import static hep.asimov.analysis.internal.toys.Analyses.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.toys.Statistic;
import hep.asimov.toys.ToyOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("NullAway.Init")
class ToyRunTest {
  private static final Path STORED =
      Path.of(System.getProperty("asimov.root"), "test-data", "toys-v1");

  /** Makes three pieces of the first range, out of order and with a gap, and is then cut off. */
  private static final ToyRunner INTERRUPTED =
      (job, wanted, sink) -> {
        for (int from : new int[] {40, 0, 60}) {
          ToyRange piece = wanted.get(0).between(from, from + 20);
          sink.accept(piece, job.run(piece));
        }
        throw new CancellationException();
      };

  @TempDir Path folder;
  private AnalysisFile analysis;
  private ToyOptions settings = settings(s -> s.withDiscovery(true));
  private final List<ToyRange> made = new ArrayList<>();

  @BeforeEach
  void load() throws IOException {
    analysis = Analyses.counting(folder, 100, 10_000);
  }

  private ToyOutcome make(String out, int count, long seed, boolean resume) {
    made.clear();
    ToyOutcome outcome =
        new ToyRun(analysis, folder.resolve(out))
            .make(
                settings.withCount(count).withSeed(seed).withResume(resume),
                (job, wanted, sink) -> {
                  made.addAll(wanted);
                  ToyRunner.LOCAL.run(job, wanted, sink);
                });
    outcome.write(folder.resolve(out));
    return outcome;
  }

  private void interrupt(String out) {
    assertThatThrownBy(
            () ->
                new ToyRun(analysis, folder.resolve(out))
                    .make(settings.withCount(100), INTERRUPTED))
        .isInstanceOf(CancellationException.class);
  }

  private ToyOutcome merge(String... runs) {
    return ToyRun.merge(analysis, Arrays.stream(runs).map(folder::resolve).toList());
  }

  private static double[] best(ToyOutcome outcome) {
    return outcome.findings.nominal.ensemble().values(Statistic.BEST, 1);
  }

  private static void cut(Path file, int bytes) throws IOException {
    byte[] all = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(all, all.length - bytes));
  }

  private static void assertRefused(Runnable action, String cause) {
    assertThatThrownBy(action::run).isInstanceOf(InputException.class).hasMessageContaining(cause);
  }

  @Test
  void aResumedRunMakesOnlyWhatIsMissingAndEndsAsAnUnbrokenOne() throws IOException {
    interrupt("a");
    cut(folder.resolve("a/toys.unfinished"), 5);
    assertRefused(() -> make("a", 100, 1, false), "add --resume");

    make("a", 100, 1, true);

    assertThat(made)
        .containsExactly(
            new ToyRange(0, 1, 20, 40), new ToyRange(0, 1, 60, 100), new ToyRange(1, 1, 0, 100));
    make("b", 100, 1, false);
    for (String file : List.of("result.json", "result.aida", "report.html", "toys.dat")) {
      assertThat(folder.resolve("a").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("b").resolve(file));
    }
    assertThat(folder.resolve("a/toys.unfinished")).doesNotExist();
  }

  @Test
  void aFinishedRunIsExtendedButNeverShortened() {
    make("a", 50, 1, true);
    String extended = make("a", 80, 1, true).toJson();

    assertThat(made).containsExactly(new ToyRange(0, 1, 50, 80), new ToyRange(1, 1, 50, 80));
    assertThat(extended).isEqualTo(make("b", 80, 1, false).toJson());
    assertRefused(() -> make("a", 60, 1, true), "holds 80 toys already");
  }

  @Test
  void toysOfAnotherKindAreNotResumedAndStayAsTheyAre() throws IOException {
    interrupt("a");
    byte[] before = Files.readAllBytes(folder.resolve("a/toys.unfinished"));

    assertRefused(() -> make("a", 100, 2, true), "--seed 1");
    settings = settings.withTested(2.0);
    assertRefused(() -> make("a", 100, 1, true), "other options");
    analysis = Analyses.counting(folder, 101, 10_000);
    assertRefused(() -> make("a", 100, 1, true), "another analysis file");

    assertThat(folder.resolve("a/toys.unfinished")).hasBinaryContent(before);
  }

  @Test
  void aSecondRunCannotWriteIntoTheFolderOfOneUnderWay() {
    ToyRunner crowded =
        (job, wanted, sink) -> {
          assertRefused(() -> make("a", 10, 1, true), "another run is writing");
          ToyRunner.LOCAL.run(job, wanted, sink);
        };

    assertThat(
            best(new ToyRun(analysis, folder.resolve("a")).make(settings.withCount(10), crowded)))
        .hasSize(10);
  }

  @Test
  void mergedRunsHoldEveryToyOnceInAnyOrderOfTheFolders() {
    double[] first = best(make("a", 30, Long.MIN_VALUE + 1, false));
    double[] second = best(make("b", 50, 2, false));

    ToyOutcome merged = merge("b", "a");
    merged.write(folder.resolve("merged"));

    assertThat(best(merged))
        .containsExactly(
            DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray());
    assertThat(merged.toJson())
        .isEqualTo(merge("a", "b").toJson())
        .isEqualTo(merge("merged").toJson());
    assertRefused(() -> merge("merged", "b"), "would count twice");
  }

  @Test
  void onlyWholeRunsOfOneKindAreMerged() throws IOException {
    make("a", 30, 5, false);
    interrupt("unfinished");
    make("cut", 30, 2, false);
    cut(folder.resolve("cut/toys.dat"), 1);
    settings = settings.withTolerance(0);
    make("other", 30, 3, false);
    Files.writeString(folder.resolve("later.dat"), "asimov toys 2\n");

    assertRefused(() -> merge("a", "unfinished"), "finish it with --resume");
    assertRefused(() -> merge("a", "cut"), "damaged or cut off");
    assertRefused(() -> merge("a", "other"), "other options");
    assertRefused(() -> merge("a", "nowhere"), "no such file");
    assertRefused(() -> merge("a/result.json"), "not a file of toys");
    assertRefused(() -> merge("later.dat"), "a later release");
  }

  @Test
  void storedToysOfVersion1OpenAndTheirSeedStillGivesThem() throws IOException {
    analysis = AnalysisFile.load(STORED.resolve("analysis.yaml"), List.of());
    ToyOutcome stored = ToyRun.merge(analysis, List.of(STORED.resolve("toys.dat")));
    Files.createDirectory(folder.resolve("a"));
    Files.copy(STORED.resolve("toys.dat"), folder.resolve("a/toys.unfinished"));

    double[] resumed = best(make("a", 20, 42, true));

    assertThat(made).isEmpty();
    assertThat(resumed).containsExactly(best(stored));
    assertThat(best(make("b", 20, 42, false))).containsExactly(resumed, within(1e-6));
  }
}
