package hep.asimov.aida.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.InputException;
import hep.asimov.testing.NeedsFreeHep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsFreeHep(NeedsFreeHep.JAIDA)
class TreePublisherTest {
  private static final List<AidaObject> SCAN_ONLY = Samples.all().subList(0, 1);

  @TempDir Path folder;
  private final HostTree tree = new HostTree();

  private static List<AidaObject> scanPoints(double[] x, double[] t) {
    return List.of(new AidaObject.Points("/scan_points", "t", Map.of(), List.of(x, t), List.of()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/my runs/first"})
  void theTreeHoldsWhatTheFileHolds(String under) throws IOException {
    HostTree file = new HostTree(Samples.write(Samples.all(), folder), false);
    tree.publish(Samples.all(), under);

    List<String> paths = file.paths().stream().filter(path -> !path.endsWith("/")).toList();
    assertThat(paths).hasSameSizeAs(Samples.all());
    for (String path : paths) {
      assertThat(tree.numbers(under + path)).as(path).isEqualTo(file.numbers(path));
      assertThat(tree.annotation(under + path)).as(path).isEqualTo(file.annotation(path));
    }
  }

  @Test
  void aSecondRunReplacesOursAndLeavesTheRest() {
    tree.addUsersHistogram("/run/expected/mine");
    tree.publish(SCAN_ONLY, "/run/inner");
    tree.cd("/run/inner");
    tree.publish(Samples.all(), "/run");
    tree.publish(SCAN_ONLY, "run/");

    assertThat(tree.pwd()).isEqualTo("/run/inner");
    assertThat(tree.paths())
        .containsExactlyInAnyOrder(
            "/run/",
            "/run/expected/",
            "/run/expected/mine",
            "/run/expected/scan",
            "/run/inner/",
            "/run/inner/expected/",
            "/run/inner/expected/scan");
    assertThat(tree.heights("/run/expected/scan")).endsWith(Samples.T);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/run/asimov/xy", "/run/asimov", "/run/asimov/xy/below"})
  void aUsersObjectInTheWayIsNeverLost(String path) {
    tree.publish(SCAN_ONLY, "/run");
    tree.addUsersHistogram(path);
    List<String> before = tree.paths();

    assertThatThrownBy(() -> tree.publish(Samples.all(), "/run"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("/run/asimov");
    assertThat(tree.paths()).isEqualTo(before);
  }

  @Test
  void replacesResultsInAMountedFileAsJas3ShowsThem() throws IOException {
    tree.mount("/result.aida", new HostTree(Samples.write(Samples.all(), folder), false));
    tree.publish(Samples.all(), "/result.aida");
    tree.publish(SCAN_ONLY, "/result.aida");

    assertThat(tree.paths())
        .containsExactly("/result.aida/", "/result.aida/expected/", "/result.aida/expected/scan");
  }

  @Test
  void aCommittedTreeOpensAgainAndCanBeReplaced() throws IOException {
    Path file = folder.resolve("saved.aida");
    HostTree saved = new HostTree(file, true);
    saved.publish(scanPoints(Samples.GRID, Samples.T), "/run");
    saved.commit();

    HostTree opened = new HostTree(file, false);
    assertThat(opened.function("/run/scan_function", -1)).isEqualTo(Samples.T[0]);
    opened.publish(SCAN_ONLY, "/run");
    assertThat(opened.paths()).containsExactly("/run/", "/run/expected/", "/run/expected/scan");
  }

  @Test
  void aScanKeepsItsHeightsWhenJaidaSavesIt() throws IOException {
    double[] edges = {-1.5, -0.5, 0.05, 1, 3};
    List<AidaObject> scan =
        List.of(
            new AidaObject.Histogram1D(
                "/expected/scan", "t", Map.of(), edges, Samples.GRID, Samples.T));
    Path file = Samples.write(scan, folder);
    HostTree saved = new HostTree(file, false);
    saved.publish(scan, "/live");
    saved.commit();

    HostTree opened = new HostTree(file, false);
    assertThat(opened.heights("/expected/scan")).endsWith(Samples.T);
    assertThat(opened.heights("/live/expected/scan")).endsWith(Samples.T);
  }

  @Test
  void theScanIsAFunctionBetweenItsEnds() {
    double[] x = IntStream.range(0, 500).mapToDouble(i -> i / 7.0 - 3).toArray();
    double[] t = Arrays.stream(x).map(mu -> mu * mu * 1e-4).toArray();
    tree.publish(scanPoints(x, t), "/");

    for (int i = 1; i < x.length; i++) {
      assertThat(tree.function("/scan_function", x[i])).isCloseTo(t[i], within(1e-12));
      assertThat(tree.function("/scan_function", (x[i - 1] + x[i]) / 2))
          .isCloseTo((t[i - 1] + t[i]) / 2, within(1e-12));
    }
    assertThat(tree.function("/scan_function", -3.01)).isNaN();
  }

  @Test
  void aScanWithAFailedPointHasNoFunction() {
    tree.publish(scanPoints(new double[] {0, 1, 2}, new double[] {1, Double.NaN, 1}), "/");
    assertThat(tree.paths()).containsExactly("/scan_points");
  }

  @Test
  void aScanHasNoErrorBars() {
    tree.publish(SCAN_ONLY, "/");
    assertThat(tree.errors("/expected/scan")).containsExactly(0, 0, 1e-100, 1e-100, 1e-100, 1e-100);
  }

  @Test
  void eachNewFolderIsAnnouncedUnderItsOwnName() throws ReflectiveOperationException {
    tree.publish(SCAN_ONLY, "/Asimov/first");
    List<String> announced = tree.watch("/Asimov");
    tree.publish(SCAN_ONLY, "/Asimov/second");

    assertThat(announced).contains("/Asimov/second");
  }

  /** A scan on {@code points} even steps, as each kind of object that a plot can hold. */
  private static List<AidaObject> evenScan(int points, double step) {
    double[] x = IntStream.range(0, points).mapToDouble(i -> i * step).toArray();
    double[] edges = IntStream.rangeClosed(0, points).mapToDouble(i -> (i - 0.5) * step).toArray();
    double[] t = Arrays.stream(x).map(mu -> 1 + mu * mu).toArray();
    Map<String, String> note = Map.of("step " + step, "");
    return List.of(
        new AidaObject.Histogram1D("/scan", "t", note, edges, x, t),
        new AidaObject.Histogram2D("/map", "t", note, edges, edges, x, x, t),
        new AidaObject.Cloud2D("/scan_cloud", "t", note, x, t, t),
        new AidaObject.Points("/scan_points", "t", note, List.of(x, t), List.of()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/scan", "/map", "/scan_cloud", "/scan_points"})
  void whatAPlotHoldsGetsTheNewNumbersOnTheNewGrid(String path) {
    tree.publish(evenScan(5, 0.1), "/");
    Object plotted = tree.object(path);
    tree.publish(evenScan(8, 0.3), "/");
    HostTree fresh = new HostTree();
    fresh.publish(evenScan(8, 0.3), "/");

    assertThat(tree.object(path)).isSameAs(plotted);
    assertThat(tree.numbers(path)).isEqualTo(fresh.numbers(path));
    assertThat(tree.annotation(path)).isEqualTo(fresh.annotation(path));
  }

  @Test
  void whatAPlotHoldsIsEmptiedIfItCannotBeRefilled() {
    tree.publish(evenScan(5, 0.1), "/");
    Object points = tree.object("/scan_points");
    Object function = tree.object("/scan_function");
    tree.publish(SCAN_ONLY, "/");

    assertThat(HostTree.numbersOf(points)).isEmpty();
    assertThat(HostTree.valueOf(function, 0.2)).isNaN();
  }

  @Test
  void valuesOnEvenEdgesFallIntoTheSameBinsAsInTheFile() {
    double[] edges = IntStream.rangeClosed(0, 40).mapToDouble(i -> 0.1 * i - 1.3).toArray();
    double[] weights = new double[2 * edges.length];
    Arrays.fill(weights, 1);
    double[] x = IntStream.range(0, weights.length).mapToDouble(i -> edges[i / 2]).toArray();
    tree.publish(List.of(new AidaObject.Histogram1D("/x", "x", Map.of(), edges, x, weights)), "/");

    assertThat(tree.heights("/x")).startsWith(0);
    assertThat(Arrays.copyOfRange(tree.heights("/x"), 1, 42)).containsOnly(2);
  }

  @Test
  void anObjectThatTheHostRefusesIsNamedAndTheOthersArrive() throws ReflectiveOperationException {
    tree.publish(evenScan(5, 0.1), "/");
    tree.lockAnnotation("/scan");

    assertThatThrownBy(() -> tree.publish(evenScan(8, 0.3), "/"))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("/scan: ");
    assertThat(tree.paths())
        .containsExactlyInAnyOrder("/map", "/scan_cloud", "/scan_points", "/scan_function");
    assertThat(tree.function("/scan_function", 0.6)).isCloseTo(1.36, within(1e-12));
  }
}
