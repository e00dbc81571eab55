package hep.asimov.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jfree.data.xy.XYDataset;

/** Layers in JFreeChart's terms. */
final class SeriesRenderer {
  private static final Shape DOT = new Ellipse2D.Double(-3, -3, 6, 6);
  private static final float BAND_OPACITY = 0.25f;
  private static final int MOST_LABELLED_CELLS = 12;

  private SeriesRenderer() {}

  static Stroke dashes(float width, float length) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {length, 4}, 0);
  }

  /** A band becomes one series for each stretch without a gap, since its renderer knows no gaps. */
  static XYDataset data(Layer layer, AxisRequest x, AxisRequest y, double floor) {
    double[] low = places(layer.y().low(), y);
    Arrays.setAll(low, i -> y.logarithmic && layer.y().low()[i] <= 0 ? floor : low[i]);
    double[][] columns = {
      places(layer.x().middle(), x),
      places(layer.x().low(), x),
      places(layer.x().high(), x),
      places(layer.y().middle(), y),
      low,
      places(layer.y().high(), y)
    };
    DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
    int start = 0;
    for (int i = 0; i <= low.length; i++) {
      if (i == low.length || isGap(columns, i)) {
        if (i > start) {
          data.addSeries(start, slice(columns, start, i));
        }
        start = i + 1;
      }
    }
    return data;
  }

  private static boolean isGap(double[][] columns, int row) {
    double sum = 0;
    for (double[] column : columns) {
      sum += column[row];
    }
    return !Double.isFinite(sum);
  }

  private static double[][] slice(double[][] columns, int from, int to) {
    return Arrays.stream(columns)
        .map(all -> Arrays.copyOfRange(all, from, to))
        .toArray(double[][]::new);
  }

  private static double[] places(double[] values, AxisRequest scale) {
    double[] places = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      places[i] = scale.place(values[i]);
    }
    return places;
  }

  static XYItemRenderer renderer(Layer layer) {
    var renderer =
        switch (layer.kind()) {
          case LINE, DASHED -> lines();
          case BAND, AREA -> band(layer);
          case POINTS -> points();
          case BOXES -> boxes();
        };
    renderer.setAutoPopulateSeriesPaint(false);
    renderer.setAutoPopulateSeriesStroke(false);
    renderer.setAutoPopulateSeriesShape(false);
    renderer.setDefaultPaint(new Color(layer.ink().rgb));
    renderer.setDefaultStroke(stroke(layer));
    renderer.setDefaultShape(DOT);
    return renderer;
  }

  private static XYLineAndShapeRenderer lines() {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    return renderer;
  }

  private static DeviationRenderer band(Layer layer) {
    DeviationRenderer renderer = new DeviationRenderer(false, false);
    renderer.setDefaultFillPaint(new Color(layer.ink().rgb));
    renderer.setAlpha(layer.kind() == Layer.Kind.BAND ? BAND_OPACITY : 1);
    return renderer;
  }

  private static XYErrorRenderer points() {
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setCapLength(0);
    renderer.setDrawOutlines(false);
    return renderer;
  }

  private static XYBarRenderer boxes() {
    XYBarRenderer renderer = new XYBarRenderer();
    renderer.setUseYInterval(true);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    return renderer;
  }

  private static Stroke stroke(Layer layer) {
    return switch (layer.kind()) {
      case DASHED -> dashes(2, 7);
      case LINE -> new BasicStroke(2);
      default -> new BasicStroke(1.5f);
    };
  }

  static LegendItem legendItem(Layer layer) {
    String label = Markup.shortened(layer.label(), 60);
    Color colour = new Color(layer.ink().rgb);
    Shape box = new Rectangle2D.Double(-11, -6, 22, 12);
    Color pale = new Color(layer.ink().rgb | (int) (255 * BAND_OPACITY) << 24, true);
    return switch (layer.kind()) {
      case LINE, DASHED ->
          new LegendItem(
              label, null, null, null, new Line2D.Double(-11, 0, 11, 0), stroke(layer), colour);
      case POINTS -> new LegendItem(label, null, null, null, DOT, colour);
      case BAND -> new LegendItem(label, null, null, null, box, pale);
      case BOXES, AREA -> new LegendItem(label, null, null, null, box, colour);
    };
  }

  static void addCells(XYPlot plot, double[][] cells) {
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < cells.length; column++) {
        double value = cells[row][column];
        plot.addAnnotation(
            new XYBoxAnnotation(
                column - 0.5, row + 0.5, column + 0.5, row - 0.5, null, null, shade(value)));
        if (cells.length <= MOST_LABELLED_CELLS && Double.isFinite(value)) {
          String text = BigDecimal.valueOf(Math.round(100 * value), 2).toPlainString();
          XYTextAnnotation label = new XYTextAnnotation(text.replace('-', '−'), column, row);
          label.setFont(new PlainFont(cells.length > 6 ? 12 : 15));
          label.setPaint(Math.abs(value) > 0.7 ? Color.WHITE : Color.BLACK);
          plot.addAnnotation(label);
        }
      }
    }
  }

  /** From blue at −1 through white to red at 1. */
  private static Color shade(double value) {
    if (!Double.isFinite(value)) {
      return Color.LIGHT_GRAY;
    }
    int full = (value < 0 ? Ink.BLUE : Ink.RED).rgb;
    double strength = Math.min(1, Math.abs(value));
    return new Color(
        IntStream.of(0, 8, 16)
            .map(shift -> (int) Math.round(255 - strength * (255 - (full >> shift & 255))) << shift)
            .sum());
  }
}
