package hep.asimov.analysis.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.Result;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.UpperLimit;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import hep.asimov.report.Report;
import hep.asimov.report.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunReportTest {
  private static final String COUNTING =
      """
      parameters:
        mu: {value: 1, range: [0, 10], poi: true}
      reference: reference.csv
      processes:
        signal: {yield: 10 * mu, ratio: {column: r}}
        background: {yield: 50, ratio: {column: r}}
      scan: {mu: {from: 0, to: 3, points: 7}}
      """;
  private static final List<String> RICHER =
      List.of(
          "parameters.b={value: 1, range: [0.5, 2], constraint: {gaussian: {sigma: 0.1}}}",
          "processes.background.yield=50 * b",
          "observed={file: reference.csv, weight: n}",
          "scan2d={mu: {from: 0, to: 4, points: 6}, b: {from: 0.7, to: 1.3, points: 6}}");

  @TempDir Path folder;

  private Result run(List<String> overrides) throws IOException {
    Files.writeString(folder.resolve("reference.csv"), "r,n\n1,63\n");
    Path file = Files.writeString(folder.resolve("a&b.yaml"), COUNTING);
    try (AnalysisFile analysis = AnalysisFile.load(file, overrides)) {
      Result outcome = Run.of(analysis, false);
      outcome.write(folder);
      return outcome;
    }
  }

  private String[] plots() {
    return folder.resolve("plots").toFile().list();
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("report.html"));
  }

  @Test
  void thePageHoldsEveryPlotAndItsProvenance() throws IOException {
    Result outcome = run(RICHER);
    for (String plot : List.of("scan-mu", "contours", "limit-mu", "ranking-mu", "correlations")) {
      for (String section : List.of("expected", "observed")) {
        assertThat(page())
            .contains(Files.readString(folder.resolve("plots/" + section + "-" + plot + ".svg")));
      }
    }
    assertThat(folder.resolve("plots/observed-scan-mu.svg"))
        .content()
        .contains(">68%<", ">95%<", ">expected<", ">statistics only<");
    assertThat(page())
        .contains("a&amp;b.yaml")
        .contains(outcome.provenance().inputs().values())
        .doesNotContain("could not be drawn", "<script", "src=", "href=\"http");
  }

  private Result offShell(String... overrides) {
    Path file = Path.of(System.getProperty("asimov.root"), "examples/offshell/analysis.yaml");
    List<String> all =
        new ArrayList<>(List.of("limits=false", "impacts=false", "scan.mu.points=3"));
    all.addAll(List.of(overrides));
    try (AnalysisFile analysis = AnalysisFile.load(file, all)) {
      return Run.of(analysis, false);
    }
  }

  private static List<Series> series(Result result, String figure) {
    return Series.of(result.report().namedFigures().get(figure));
  }

  @Test
  void aBlindedChannelShowsNoData() {
    Result result = offShell("channels.signal_region.observed=");

    assertThat(series(result, "postfit-signal_region-m4l"))
        .extracting(Series::label)
        .contains("qqzz")
        .doesNotContain("data");
    assertThat(series(result, "postfit-control_region-bin"))
        .filteredOn(one -> one.label().equals("data"))
        .singleElement()
        .satisfies(data -> assertThat(data.y().middle()).containsExactly(78, 76, 105, 93));
    assertThat(result.yields().get(0).observed()).isEmpty();
    assertThat(result.goodnessOfFit().orElseThrow().tests())
        .allMatch(test -> test.channel().isEmpty());
    assertThat(result.report().page()).contains("signal_region (blinded)");
  }

  @Test
  void aPoorFitIsWarnedOfAndEachWarningStandsOnce() {
    Result result = offShell("channels.control_region.observed.counts=[140, 40, 105, 93]");

    assertThat(result.goodnessOfFit().orElseThrow().p()).isLessThan(1e-6);
    assertThat(result.toJson()).contains("\"goodness_of_fit\"");
    assertThat(result.summary()).contains("goodness of fit");
    assertThat(result.warnings()).filteredOn(one -> one.contains("far from linear")).hasSize(2);
    assertThat(result.report().page())
        .containsOnlyOnce("far from linear")
        .containsOnlyOnce("does not describe the data");
  }

  @Test
  void aCompressedRunComparesItsDataWithTheWholeReference() {
    assertThat(offShell("compress=true").goodnessOfFit().orElseThrow().p())
        .isCloseTo(offShell().goodnessOfFit().orElseThrow().p(), within(1e-6));
  }

  @Test
  void theClsCurvesCrossAtTheLimits() throws IOException {
    UpperLimit limit = run(RICHER).observed().orElseThrow().profiles().get(0).limit().orElseThrow();
    double[] values = limit.curve().values();

    assertThat(limit.curve().observed()[Arrays.binarySearch(values, limit.value())])
        .isCloseTo(0.05, within(1e-5));
    for (int band = 0; band < 5; band++) {
      assertThat(limit.curve().expected()[band][Arrays.binarySearch(values, limit.bands()[band])])
          .isCloseTo(0.05, within(1e-5));
    }
  }

  @Test
  void theAidaFileHoldsTheNumbersOfEveryFigure() throws IOException {
    Result outcome = run(RICHER);

    assertThat(folder.resolve("result.aida"))
        .content()
        .contains(
            outcome.report().namedFigures().keySet().stream()
                .map(name -> "path=\"/figures/" + name + "\"")
                .toList())
        .contains("<measurement value=\"63.0\" errorPlus=\"8.9");
  }

  @Test
  void earlierPlotsGoAndTheUsersOwnFilesStay() throws IOException {
    run(RICHER);
    Files.writeString(folder.resolve("plots/mine.svg"), "<svg/>");
    run(List.of());
    assertThat(plots())
        .containsExactlyInAnyOrder(
            "mine.svg", "expected-scan-mu.svg", "expected-limit-mu.svg", "prefit-channels.svg");
  }

  @Test
  void markupStaysTextAndAPlotThatFailsCostsNothingElse() throws IOException {
    String name = "<b>&";
    new Report(name)
        .heading(name)
        .warnings(List.of(name))
        .table(List.of(name), List.of(List.of(name)))
        .figure(new Figure("../A", name, "", "").caption(name))
        .figure(new Figure("a", name, "", ""))
        .figure(new Figure("b", "ragged", "", "").line("", new double[1], new double[2], Ink.RED))
        .write(folder);
    assertThat(page()).doesNotContain("<b>").contains("The plot 'ragged' could not be drawn");
    assertThat(plots()).containsExactlyInAnyOrder("a.svg", "a_2.svg");
  }
}
