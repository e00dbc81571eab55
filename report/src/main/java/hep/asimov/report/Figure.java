package hep.asimov.report;

import hep.asimov.report.Layer.Kind;
import hep.asimov.report.Layer.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plot, as data. Later series lie on top of earlier ones; an empty label keeps a series out of
 * the legend; a value that is not finite leaves a gap.
 */
public final class Figure {
  /** A thin line across the plot. */
  record Rule(boolean upright, double value, String label) {}

  final String name;
  final String title;
  final AxisRequest x;
  final AxisRequest y;
  final List<Layer> layers = new ArrayList<>();
  final List<Rule> rules = new ArrayList<>();
  double[][] cells = {};
  String caption = "";
  @Nullable Figure top;
  @Nullable Figure panel;

  /** The SVG file is named after {@code name}, which may be any text. */
  public Figure(String name, String title, String xLabel, String yLabel) {
    this.name = name;
    this.title = title;
    x = new AxisRequest(xLabel);
    y = new AxisRequest(yLabel);
  }

  /** The centres of the bins between the edges. */
  public static double[] middles(double[] edges) {
    return Spread.bins(edges).middle();
  }

  public String name() {
    return name;
  }

  public String title() {
    return title;
  }

  public String caption() {
    return caption;
  }

  /** Shown under the plot in the report, but not in the SVG file. */
  public Figure caption(String text) {
    caption = text;
    return this;
  }

  public Figure line(String label, double[] xs, double[] ys, Ink ink) {
    return add(Kind.LINE, label, ink, Spread.exact(xs), Spread.exact(ys));
  }

  public Figure dashed(String label, double[] xs, double[] ys, Ink ink) {
    return add(Kind.DASHED, label, ink, Spread.exact(xs), Spread.exact(ys));
  }

  /** A translucent area between two curves. */
  public Figure band(String label, double[] xs, double[] low, double[] high, Ink ink) {
    return add(Kind.BAND, label, ink, Spread.exact(xs), Spread.between(low, high));
  }

  /** An opaque area between two curves. */
  public Figure area(String label, double[] xs, double[] low, double[] high, Ink ink) {
    return add(Kind.AREA, label, ink, Spread.exact(xs), Spread.between(low, high));
  }

  /** A translucent area of ± {@code errors} around a curve. */
  public Figure errorBand(String label, double[] xs, double[] ys, double[] errors, Ink ink) {
    return add(Kind.BAND, label, ink, Spread.exact(xs), Spread.around(ys, errors));
  }

  public Figure points(String label, double[] xs, double[] ys, double[] yErrors, Ink ink) {
    return add(Kind.POINTS, label, ink, Spread.exact(xs), Spread.around(ys, yErrors));
  }

  /** With error bars from {@code low} to {@code high}. */
  public Figure points(
      String label, double[] xs, double[] ys, double[] low, double[] high, Ink ink) {
    return add(Kind.POINTS, label, ink, Spread.exact(xs), new Spread(ys, low, high));
  }

  /** One point on each of the {@link #rows}, with a horizontal error bar. */
  public Figure rowPoints(String label, double[] xs, double[] xErrors, Ink ink) {
    return add(Kind.POINTS, label, ink, Spread.around(xs, xErrors), Spread.exact(rowsAt(xs, 0)));
  }

  /** One bar on each of the {@link #rows}, between two heights: a row spans −0.5 to 0.5. */
  public Figure rowBars(
      String label, double[] from, double[] to, double bottom, double top, Ink ink) {
    Spread heights = Spread.between(rowsAt(from, -top), rowsAt(from, -bottom));
    return add(Kind.BOXES, label, ink, Spread.between(from, to), heights);
  }

  /** The outline of a histogram, which has one more edge than heights. */
  public Figure steps(String label, double[] edges, double[] heights, Ink ink) {
    return addBins(Kind.LINE, label, ink, edges, Spread.exact(heights));
  }

  public Figure dashedSteps(String label, double[] edges, double[] heights, Ink ink) {
    return addBins(Kind.DASHED, label, ink, edges, Spread.exact(heights));
  }

  /** A filled histogram that stands on {@code base}, as a part of a stack does. */
  public Figure stacked(String label, double[] edges, double[] base, double[] heights, Ink ink) {
    double[] tops =
        IntStream.range(0, base.length).mapToDouble(i -> base[i] + heights[i]).toArray();
    return addBins(Kind.AREA, label, ink, edges, new Spread(heights, base.clone(), tops));
  }

  /** A translucent area of ± {@code errors} around a histogram. */
  public Figure errorSteps(
      String label, double[] edges, double[] heights, double[] errors, Ink ink) {
    return addBins(Kind.BAND, label, ink, edges, Spread.around(heights, errors));
  }

  /** Draws another figure's series in a low frame below, along this x axis, as for a ratio. */
  public Figure withPanel(Figure lower) {
    panel = lower;
    return this;
  }

  /** Draws another figure's series behind these, with its x axis along the top. */
  public Figure withTopAxis(Figure behind) {
    top = behind;
    return this;
  }

  /** Puts names along the x axis, at 0, 1 and so on. */
  public Figure columns(List<String> names) {
    x.names = names;
    return this;
  }

  /** Keeps the ticks of the x axis on whole numbers. */
  public Figure wholeX() {
    x.whole = true;
    return this;
  }

  /** A square table of values from −1 to 1, as colours. */
  public Figure matrix(List<String> names, double[][] values) {
    x.names = names;
    cells = values;
    return rows(names);
  }

  /** Puts names along the y axis, the first on top. */
  public Figure rows(List<String> names) {
    y.names = names;
    return this;
  }

  public Figure horizontal(String label, double value) {
    rules.add(new Rule(false, value, label));
    return this;
  }

  public Figure vertical(String label, double value) {
    rules.add(new Rule(true, value, label));
    return this;
  }

  public Figure logX() {
    x.logarithmic = true;
    return this;
  }

  public Figure logY() {
    y.logarithmic = true;
    return this;
  }

  /** An end that is NaN follows the data. */
  public Figure xRange(double low, double high) {
    x.low = low;
    x.high = high;
    return this;
  }

  /** An end that is NaN follows the data. */
  public Figure yRange(double low, double high) {
    y.low = low;
    y.high = high;
    return this;
  }

  /** Widens an axis that follows the data, so that it shows these values too. */
  public Figure xCovering(double... values) {
    x.covered = values;
    return this;
  }

  /** Like {@link #xCovering}. */
  public Figure yCovering(double... values) {
    y.covered = values;
    return this;
  }

  private Figure add(Kind kind, String label, Ink ink, Spread xs, Spread ys) {
    layers.add(new Layer(kind, label, ink, xs, ys, false));
    return this;
  }

  private Figure addBins(Kind kind, String label, Ink ink, double[] edges, Spread ys) {
    layers.add(new Layer(kind, label, ink, Spread.bins(edges), ys, true));
    return this;
  }

  private static double[] rowsAt(double[] values, double offset) {
    return IntStream.range(0, values.length).mapToDouble(row -> row + offset).toArray();
  }
}
