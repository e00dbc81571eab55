package hep.asimov.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.Result;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.fit.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Predicate;
import javax.swing.SwingUtilities;
import org.jfree.chart.ChartPanel;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The panel without a host or a screen. */
class AsimovPanelTest {
  private static final Path CASES = Path.of(System.getProperty("asimov.root"), "test-data/cases");

  @TempDir Path folder;
  private final Map<String, Ntuple> tuples = new ConcurrentHashMap<>();
  private final Map<String, Result> published = new ConcurrentHashMap<>();
  private final ScriptedDialogs dialogs = new ScriptedDialogs();
  private final AsimovPanel panel = Screen.onUiThread(() -> new AsimovPanel(new Shelf(), dialogs));
  private final Screen screen = new Screen(panel);

  private final class Shelf implements Workspace {
    @Override
    public Map<String, Ntuple> tuples() {
      return tuples;
    }

    @Override
    public String publish(Result result, String name) {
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

  private String runFile(Path file) {
    dialogs.answer = file;
    Screen.act(panel::chooseFileAndRun);
    return screen.outcome();
  }

  private String runCase(String name) {
    return runFile(CASES.resolve(name).resolve("analysis.yaml"));
  }

  private String run() {
    screen.click("Run");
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
    Screen.act(panel::showTupleForm);
    screen.enter("Reference: Tuple", "/mc/events");
    screen.enter("Reference: Weight", "w");
    screen.enter("Signal: Yield", "10");
    screen.enter("Signal: Column", "s");
    screen.enter("Background: Yield", "1e2");
    screen.enter("Background: Column", "b");
  }

  @Test
  void showsTheSummaryAndTheScansOfAFile() {
    assertThat(runCase("two-bins")).startsWith("Done").endsWith("Published.");

    Result result = published.get("two-bins");
    XYDataset plotted = screen.named(ChartPanel.class, "Scan").getChart().getXYPlot().getDataset();
    assertThat(screen.text("Summary")).contains(result.summary().strip());
    assertThat(plotted.getYValue(0, 0)).isEqualTo(result.expected().scanT()[0]);
    assertThat(plotted.getYValue(1, 10)).isEqualTo(result.observed().orElseThrow().scanT()[10]);
    assertThat(dialogs.errors).isEmpty();
  }

  @Test
  void fitsATupleWithWeightsAndData() {
    fillInCountingModel();
    screen.enter("Observed (optional): Tuple", "/data");
    screen.enter("Observed (optional): Weight", "n");
    run();

    Result result = published.get("events");
    assertThat(result.expected().q0()).isCloseTo(2 * (35 * Math.log(1.4) - 10), within(1e-6));
    assertThat(result.observed().orElseThrow().best("mu")).isCloseTo(2, within(1e-4));
    assertThat(result.warnings())
        .allMatch(screen.text("Summary").replaceAll("\\s+", " ")::contains);
  }

  @Test
  void theBackgroundErrorWidensTheErrorOnMu() {
    fillInCountingModel();
    screen.enter("Fit: Background error, %", "20");
    run();

    // The second row and the constraint measure the background; the first then gives mu.
    double backgroundVariance = 1 / (75 + Math.pow(Math.log(1.2), -2));
    Findings found = published.get("events").expected();
    assertThat(found.error("mu"))
        .isCloseTo(Math.sqrt(35 + 25 * 25 * backgroundVariance) / 10, within(1e-4));
  }

  @Test
  void aTupleCanComeFromAFile() {
    dialogs.answer = CASES.resolve("toy-256/reference.csv");
    Screen.act(panel::showTupleForm);
    screen.click("File…");
    screen.enter("Signal: Yield", "613.3");
    screen.enter("Signal: Column", "r_sig");
    screen.enter("Background: Yield", "152536");
    screen.enter("Background: Column", "r_bkg");
    run();

    assertThat(published.get("reference.csv").expected().q0()).isCloseTo(3.18962472, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Signal: Yield            | 1,500  | Signal: Yield: '1,500' is not a number
          Signal: Yield            | NaN    | Signal: Yield: 'NaN' is not a number
          Background: Yield        | -1     | Background: Yield: it must be above 0
          Signal: Column           | ''     | Signal: Column: give either a column or networks
          Signal: or networks      | a.onnx | not both
          Reference: Tuple         | ''     | Reference: Tuple: nothing is chosen
          Fit: Scan points         | 2.5    | Fit: Scan points: 2.5 is not a count
          Fit: Background error, % | -3     | it cannot be negative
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
    screen.enter("Signal: Column", "");
    screen.enter("Signal: or networks", "a.onnx");
    screen.enter("Signal: Their inputs", "s, atan2(b, w)");
    run();

    assertThat(dialogs.errors).containsExactly("Signal: Holds a: nothing is chosen");
  }

  @Test
  void dataThatHaveLeftTheTreeAreNotSilentlyDropped() {
    fillInCountingModel();
    screen.enter("Observed (optional): Tuple", "/data");
    tuples.remove("/data");
    run();

    assertThat(dialogs.errors).singleElement().asString().contains("/data is no longer");
  }

  @Test
  void aBadFileKeepsTheEarlierResultsAndSaysSo() throws IOException {
    runCase("toy-256");
    String summary = screen.text("Summary");

    assertThat(
            runFile(Files.writeString(folder.resolve("bad.yaml"), "version: 1\nparamters: {}\n")))
        .isEqualTo("Failed. The results shown are those of an earlier run.");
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
    screen.click("Run");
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
