package hep.asimov.analysis.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.analysis.Result;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import hep.asimov.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    for (String plot :
        List.of("scan-mu", "contours", "limit-mu", "impacts-mu", "pulls", "correlations")) {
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

  @Test
  void earlierPlotsGoAndTheUsersOwnFilesStay() throws IOException {
    run(RICHER);
    Files.writeString(folder.resolve("plots/mine.svg"), "<svg/>");
    run(List.of());
    assertThat(plots())
        .containsExactlyInAnyOrder("mine.svg", "expected-scan-mu.svg", "expected-limit-mu.svg");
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
