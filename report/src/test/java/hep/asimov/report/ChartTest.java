package hep.asimov.report;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartTest {
  private static final String BLUE = "#0072b2";
  private static final double[] X = {1, 2, 3, 4, 5};

  private static Figure figure() {
    return new Figure("name", "title", "x", "y");
  }

  private static Svg drawn(Figure figure) {
    return Svg.parse(Chart.svg(figure, "id"));
  }

  private static double[] coordinates(String path) {
    return Arrays.stream(path.substring(1).split("[ LZ]")).mapToDouble(Double::valueOf).toArray();
  }

  @Test
  void aPowerLawIsStraightOnLogarithmicAxes() {
    double[] x = {1, 10, 1000};
    Svg svg = drawn(figure().logX().logY().line("", x, new double[] {1, 1e-2, 1e-6}, Ink.BLUE));
    double[] at = coordinates(svg.paths("stroke", BLUE).get(0));
    assertThat((at[2] - at[0]) / (at[4] - at[0])).isCloseTo(1 / 3.0, within(1e-3));
    assertThat((at[3] - at[1]) / (at[5] - at[1])).isCloseTo(1 / 3.0, within(1e-3));
    assertThat(at[5]).as("smaller values lie lower").isGreaterThan(at[1]);
    assertThat(svg.texts()).contains("10³", "10⁻⁶");
  }

  @Test
  void aFailedPointLeavesAGapInLinesAndBands() {
    double[] y = {1, 2, NaN, 4, 5};
    Svg svg = drawn(figure().errorBand("", X, y, X, Ink.BLUE).line("", X, y, Ink.BLUE));
    assertThat(svg.paths("stroke", BLUE)).hasSize(2);
    assertThat(svg.paths("fill", BLUE)).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "NaN, NaN", "1e-300, 2e-300", "1e300, Infinity", "1, 1.0000000001", "-5, -5"})
  void awkwardRangesAreDrawn(double low, double high) {
    double[] values = {low, high};
    assertThat(drawn(figure().line("", values, values, Ink.BLUE)).texts()).contains("x", "y");
    assertThat(drawn(figure().logY().points("", values, values, values, Ink.BLUE)).texts())
        .contains("x", "y");
  }

  @Test
  void namesStayText() {
    String name = "<b>&\"]]>";
    Figure figure =
        new Figure(name, name, name, name + "\0\ud800")
            .rows(List.of(name))
            .rowPoints(name, new double[1], new double[1], Ink.BLUE);
    assertThat(drawn(figure).texts())
        .contains(name + "\ufffd\ufffd")
        .filteredOn(name::equals)
        .hasSize(4);
  }

  @Test
  void correlationsAreColouredBySign() {
    Svg svg = drawn(figure().matrix(List.of("a", "b"), new double[][] {{1, -1}, {-1, 1}}));
    assertThat(svg.paths("fill", BLUE)).hasSize(2).allMatch(path -> !path.isEmpty());
    assertThat(svg.texts()).contains("−1.00", "1.00");
  }

  @Test
  void aScreenGetsThePartsOfAStackAndItsPanelWhereTheyBelong() {
    double[] edges = {0, 1};
    double[] one = {1};
    Figure panel = new Figure("", "", "", "").stacked("", edges, new double[1], one, Ink.GREEN);
    Figure figure =
        figure()
            .stacked("", edges, new double[1], one, Ink.BLUE)
            .stacked("", edges, one, one, Ink.RED)
            .withPanel(panel);
    Dimension size = Chart.size(figure);
    BufferedImage image = new BufferedImage(size.width, size.height, BufferedImage.TYPE_INT_RGB);
    Chart.paint(figure, image.createGraphics());

    List<Integer> inks = List.of(Ink.RED.rgb, Ink.BLUE.rgb, Ink.GREEN.rgb);
    assertThat(
            IntStream.range(0, size.height)
                .mapToObj(y -> image.getRGB(size.width / 3, y) & 0xffffff)
                .filter(inks::contains)
                .distinct())
        .containsExactlyElementsOf(inks);
    assertThat(Series.of(figure)).hasSize(3).allMatch(series -> series.y().middle()[0] == 1);
  }

  @Test
  void neitherFontsNorSwingNorADisplayAreTouched() throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ChartTest.class.getName())
            .redirectErrorStream(true)
            .start();
    List<String> loaded =
        new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    assertThat(java.waitFor()).isZero();
    assertThat(loaded)
        .anyMatch(line -> line.contains("XYPlot"))
        .filteredOn(line -> line.matches(".*(FontManager|UIManager|sun\\.awt\\.X11).*"))
        .isEmpty();
  }

  public static void main(String[] arguments) {
    Figure everything =
        figure()
            .logX()
            .band("a", X, X, X, Ink.BLUE)
            .dashed("b", X, X, Ink.BLUE)
            .points("c", X, X, X, Ink.BLUE)
            .rowBars("d", X, X, 0, 1, Ink.BLUE)
            .horizontal("e", 2)
            .vertical("f", 2);
    Chart.svg(everything, "id");
    Chart.svg(figure().matrix(List.of("a"), new double[][] {{1}}), "id");
  }
}
