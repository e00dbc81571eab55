package hep.asimov.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Asimov;
import hep.asimov.analysis.JobResult;
import hep.asimov.analysis.NtupleFiles;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.ToyResult;
import hep.asimov.analysis.ValidationResult;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.fit.Findings;
import hep.asimov.report.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Predicate;
import javax.swing.JButton;
import javax.swing.JList;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The panel without a host or a screen. */
class AsimovPanelTest {
  private static final Path CASES = Path.of(System.getProperty("asimov.root"), "test-data/cases");

  @TempDir Path folder;
  private final Map<String, Ntuple> tuples = new ConcurrentHashMap<>();
  private final Map<String, JobResult> published = new ConcurrentHashMap<>();
  private final ScriptedDialogs dialogs = new ScriptedDialogs();
  private final Properties settings = new Properties();
  private final AsimovPanel panel =
      Screen.onUiThread(() -> new AsimovPanel(new Shelf(), dialogs, new RecentFiles(settings)));
  private final Screen screen = new Screen(panel);

  private final class Shelf implements HostTree {
    @Override
    public Map<String, Ntuple> tuples() {
      return tuples;
    }

    @Override
    public String publish(JobResult result, String name) {
      assertThat(SwingUtilities.isEventDispatchThread()).as("on the UI thread").isTrue();
      if (name.equals("no-events")) {
        throw new IllegalStateException("the host failed on /scan");
      }
      if (name.equals("counting")) {
        throw new InputException("something is in the way");
      }
      published.put(name, result);
      return "Published.";
    }
  }

  private Result result(String name) {
    return (Result) published.get(name);
  }

  private String runFile(Path file) {
    dialogs.answer = file;
    Screen.act(panel::chooseFileAndRun);
    return screen.outcome();
  }

  private String runCase(String name) {
    return runFile(CASES.resolve(name).resolve("analysis.yaml"));
  }

  private String run() {
    screen.click("Start");
    return screen.outcome();
  }

  /** Ten signal events, all in the first of two rows; 100 of background, shared 1 : 3. */
  private void fillInCountingModel() {
    Map<String, double[]> columns =
        Map.of(
            "s", new double[] {4, 0},
            "b", new double[] {1, 1},
            "w", new double[] {1, 3},
            "n", new double[] {45, 75});
    tuples.put("/mc/events", Columns.of("events", columns));
    tuples.put("/data", Columns.of("data", columns));
    Screen.act(panel::showModelForm);
    screen.enter("Reference: Tuple", "/mc/events");
    screen.enter("Reference: Weight", "w");
    screen.enter("Process 1: Yield", "10");
    screen.enter("Process 1: Column", "s");
    screen.enter("Process 2: Yield", "1e2");
    screen.enter("Process 2: Column", "b");
  }

  @Test
  void showsTheSummaryAndEveryFigureOfAFile() {
    assertThat(runCase("shapes")).startsWith("Done").endsWith("Published.");

    List<Figure> figures = result("shapes").report().figures();
    assertThat(screen.text("Summary")).contains(result("shapes").summary().strip());
    JList<?> titles = screen.named(JList.class, "Figures");
    assertThat(titles.getModel().getSize()).isEqualTo(figures.size()).isGreaterThan(8);
    for (int i = 0; i < figures.size(); i++) {
      int index = i;
      Screen.act(() -> titles.setSelectedIndex(index));
      assertThat(screen.text("Caption")).isEqualTo(figures.get(i).caption());
    }
    assertThat(dialogs.errors).isEmpty();
  }

  @Test
  void savesAFigureAndOpensTheReport() {
    runCase("toy-256");
    dialogs.answer = folder.resolve("scan.svg");
    screen.click("Save Figure…");
    screen.outcome();
    assertThat(dialogs.answer).content().contains("profile likelihood of mu");

    screen.click("Open Report");
    screen.outcome();
    assertThat(dialogs.answer).content().contains("Expected significance");
  }

  @Test
  void remembersFilesAndAppliesChanges() {
    runCase("toy-256");
    runCase("two-bins");
    runFile(folder.resolve("missing.yaml"));
    String earlier = CASES.resolve("toy-256/analysis.yaml").toString();
    assertThat(new RecentFiles(settings).list())
        .containsExactly(CASES.resolve("two-bins/analysis.yaml").toString(), earlier);

    screen.enter("Analysis: File", earlier);
    screen.enter("Analysis: Changes", "parameters.mu.value=2\n\nlimits=false");
    run();
    assertThat(result("toy-256").expected().best("mu")).isCloseTo(2, within(1e-6));
  }

  @Test
  void doesTheOtherJobsWithTheirOptions() {
    runCase("toy-256");
    screen.enter("Job: Do", "Toys");
    screen.enter("Job: Toys", "50");
    screen.enter("Job: Seed", "7");
    screen.click("Discovery");
    run();
    ToyResult toys = (ToyResult) published.get("toy-256_toys");
    assertThat(toys.seeds()).containsExactly(Map.entry(7L, 50));
    assertThat(toys.background()).isPresent();

    screen.enter("Job: Do", "Validate");
    run();
    assertThat(published.get("toy-256_validate")).isInstanceOf(ValidationResult.class);

    screen.enter("Job: Do", "Compress");
    screen.enter("Job: or events", "8");
    run();
    dialogs.answer = folder.resolve("small.aida");
    screen.click("Save .aida…");
    screen.outcome();
    assertThat(NtupleFiles.open(dialogs.answer).read(List.of("weight")).rows()).isBetween(1, 8);
    assertThat(dialogs.errors).isEmpty();
  }

  @Test
  void saysHowToGetTrainingWhereItIsMissing() {
    assumeFalse(Asimov.canTrain());
    screen.enter("Job: Do", "Train");

    assertThat(screen.text("Training module")).isEqualTo(Asimov.howToGetTraining());
  }

  @Test
  void aSavedModelGivesTheSameNumbersWithoutTheHost() {
    fillInCountingModel();
    screen.enter("Model: Selection", "w > 0 && n < 100");
    screen.enter("Data: Tuple", "/data");
    screen.enter("Data: Weight", "n");
    screen.click("Add Process");
    screen.enter("Process 3: Name", "top: #1");
    screen.enter("Process 3: Role", "background, free");
    screen.enter("Process 3: Yield", "5");
    screen.enter("Process 3: Column", "n");
    screen.click("Add Systematic");
    screen.enter("Systematic 1: Name", "lumi");
    screen.enter("Systematic 1: Process", "(all)");
    screen.enter("Systematic 1: Yield up", "1.02");
    screen.enter("Systematic 1: Shape up", "w");
    screen.enter("Systematic 1: Shape down", "b");
    run();
    dialogs.answer = folder.resolve("mine.yaml");
    screen.click("Save as Analysis File…");

    assertThat(screen.outcome()).contains("/mc/events is copied to mine-events.csv");
    try (Analysis saved = Analysis.load(dialogs.answer)) {
      Findings again = saved.run().observed().orElseThrow();
      assertThat(again.fit().best())
          .containsOnlyKeys("mu", "top___1_norm", "lumi")
          .isEqualTo(result("model").observed().orElseThrow().fit().best());
    }
  }

  @Test
  void aModelOfSamplesIsSavedAsAFileForTraining() {
    fillInCountingModel();
    screen.enter("Model: Start from", "simulated samples, to train");
    screen.enter("Model: Inputs", "s, max(b, n)");
    screen.enter("Process 1: Yield", "");
    screen.enter("Process 1: Sample", "/mc/events");
    screen.enter("Process 1: Weight", "2 * w");
    screen.enter("Process 2: Sample", "/data");
    dialogs.answer = folder.resolve("simulation.yaml");
    screen.click("Save as Analysis File…");
    screen.outcome();

    assertThat(dialogs.answer)
        .content()
        .contains("inputs: [s, 'max(b, n)']", "factor: mu")
        .contains("sample: {file: simulation-events.csv, weight: 2 * w}")
        .doesNotContain("ratio", "reference");
  }

  @Test
  void aRemovedProcessIsGone() {
    fillInCountingModel();
    screen.click("Add Process");
    Screen.act(() -> screen.named(JButton.class, "Process 3: Remove").doClick(0));

    assertThat(run()).startsWith("Done");
  }

  @Test
  void fitsATupleWithWeightsAndData() {
    fillInCountingModel();
    screen.enter("Data: Tuple", "/data");
    screen.enter("Data: Weight", "n");
    run();

    Result result = result("model");
    assertThat(result.expected().q0()).isCloseTo(2 * (35 * Math.log(1.4) - 10), within(1e-6));
    assertThat(result.observed().orElseThrow().best("mu")).isCloseTo(2, within(1e-4));
    assertThat(result.warnings())
        .allMatch(screen.text("Summary").replaceAll("\\s+", " ")::contains);
  }

  @Test
  void aSystematicWidensTheErrorOnMu() {
    fillInCountingModel();
    screen.click("Add Systematic");
    screen.enter("Systematic 1: Name", "norm");
    screen.enter("Systematic 1: Process", "background");
    screen.enter("Systematic 1: Yield up", "1.2");
    run();

    // The second row and the constraint measure the background; the first then gives mu.
    double backgroundVariance = 1 / (75 + Math.pow(Math.log(1.2), -2));
    Findings found = result("model").expected();
    assertThat(found.error("mu"))
        .isCloseTo(Math.sqrt(35 + 25 * 25 * backgroundVariance) / 10, within(1e-4));
  }

  @Test
  void aTupleCanComeFromAFile() {
    dialogs.answer = CASES.resolve("toy-256/reference.csv");
    Screen.act(panel::showModelForm);
    screen.click("Files…");
    screen.enter("Process 1: Yield", "613.3");
    screen.enter("Process 1: Column", "r_sig");
    screen.enter("Process 2: Yield", "152536");
    screen.enter("Process 2: Column", "r_bkg");
    run();

    assertThat(result("model").expected().q0()).isCloseTo(3.18962472, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Process 1: Yield       | 1,500  | The form: processes.signal.yield
          Process 1: Yield       | ''     | Process 1: Yield: it is empty
          Process 2: Name        | signal | another process is called 'signal'
          Process 1: Column      | ''     | Process 1: Column: give either a column or networks
          Process 1: or networks | a.onnx | not both
          Reference: Tuple       | ''     | Reference: Tuple: nothing is chosen
          Model: Selection       | nn > 1 | nn
          Model: Name            | a/b    | Model: Name: it names a file
          Scan: mu from 0 to     | -2     | it must be above 0
          """)
  void aBadFieldIsNamedInADialog(String field, String text, String message) {
    fillInCountingModel();
    screen.enter(field, text);

    assertThat(run()).isEqualTo("Failed.");
    assertThat(dialogs.errors).singleElement().asString().contains(message);
  }

  @Test
  void networksMustSayWhatTheirNumberIs() {
    fillInCountingModel();
    screen.enter("Process 1: Column", "");
    screen.enter("Process 1: or networks", "a.onnx");
    screen.enter("Process 1: Their inputs", "s, atan2(b, w)");
    run();

    assertThat(dialogs.errors).containsExactly("Process 1: Holds a: nothing is chosen");
  }

  @Test
  void dataThatHaveLeftTheTreeAreNotSilentlyDropped() {
    fillInCountingModel();
    screen.enter("Data: Tuple", "/data");
    tuples.remove("/data");
    assertThat(screen.offered("Data: Tuple")).doesNotContain("/data");
    run();

    assertThat(dialogs.errors).singleElement().asString().contains("/data is no longer");
  }

  @Test
  void aBadFileKeepsTheEarlierResultsAndSaysSo() throws IOException {
    runCase("toy-256");
    String summary = screen.text("Summary");

    assertThat(
            runFile(Files.writeString(folder.resolve("bad.yaml"), "version: 1\nparamters: {}\n")))
        .isEqualTo("Failed. The results shown are those of an earlier job.");
    assertThat(dialogs.errors)
        .singleElement()
        .asString()
        .contains("bad.yaml", "paramters")
        .doesNotContain("Exception");
    assertThat(screen.text("Summary")).isEqualTo(summary);
  }

  @Test
  void resultsThatTheTreeRefusesCanStillBeSaved() {
    assertThat(runCase("counting")).endsWith("not in the AIDA tree.");
    assertThat(dialogs.errors).containsExactly("something is in the way");

    dialogs.answer = folder.resolve("saved.aida");
    screen.click("Save .aida…");
    assertThat(screen.outcome()).startsWith("Saved");
    assertThat(dialogs.answer).content().contains("<histogram1d name=\"scan\"");
  }

  @Test
  void savingAllAsksBeforeItReplaces() throws IOException {
    runCase("toy-256");
    dialogs.answer = folder;
    screen.click("Save All…");
    assertThat(screen.outcome()).startsWith("Saved");

    Path json = Files.writeString(folder.resolve("result.json"), "mine");
    screen.click("Save All…");
    screen.outcome();
    assertThat(json).hasContent("mine");
    assertThat(folder.resolve("result.aida")).isNotEmptyFile();
  }

  @Test
  void cancelEndsARunWithoutADialogOrResults() throws InterruptedException {
    fillInCountingModel();
    Ntuple events = tuples.get("/mc/events");
    StalledTuple stalled = new StalledTuple(events, new CountDownLatch(1));
    tuples.put("/mc/events", stalled);
    screen.click("Start");
    stalled.reading().await();
    screen.click("Cancel");

    assertThat(screen.outcome()).isEqualTo("Cancelled.");
    assertThat(dialogs.errors).isEmpty();
    assertThat(published).isEmpty();

    tuples.put("/mc/events", events);
    assertThat(run()).startsWith("Done");
  }

  /** Hands over its rows only once its reader has been interrupted. */
  private record StalledTuple(Ntuple events, CountDownLatch reading) implements Ntuple {
    @Override
    public String name() {
      return events.name();
    }

    @Override
    public List<String> columnNames() {
      return events.columnNames();
    }

    @Override
    public void read(List<String> columns, Predicate<Columns> sink) {
      reading.countDown();
      try {
        new CountDownLatch(1).await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      events.read(columns, sink);
    }
  }

  @Test
  void oneObjectsFailureDoesNotDenyTheOthers() {
    assertThat(runCase("no-events")).endsWith("Not all of the results are in the AIDA tree.");
    assertThat(dialogs.errors).singleElement().asString().contains("the host failed on /scan");
  }
}
