package hep.asimov.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/**
 * Draws a figure with JFreeChart. The plot is drawn without the class JFreeChart itself, which
 * would start Swing.
 */
final class Chart {
  private static final int WIDTH = 640;
  private static final int TITLE_HEIGHT = 34;

  static {
    // Otherwise rotated text becomes outlines, which takes an installed font.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private Chart() {}

  /** One at a time, since classes that two threads initialise at once can deadlock. */
  static synchronized String svg(Figure figure, String id) {
    int height = height(figure);
    SvgCanvas canvas = new SvgCanvas(id, figure.title, WIDTH, height);
    drawTitle(canvas, Markup.shortened(figure.title, 90));
    double top = TITLE_HEIGHT + drawLegend(canvas, figure);
    plot(figure)
        .draw(canvas, new Rectangle2D.Double(0, top, WIDTH, height - top), null, null, null);
    return canvas.finish();
  }

  private static int height(Figure figure) {
    int rows = figure.y.names.size();
    if (figure.cells.length > 0) {
      return rows > 8 ? WIDTH : 460;
    }
    return rows == 0 ? 460 : 150 + rows * (rows > 12 ? 20 : rows > 4 ? 32 : 50);
  }

  private static void drawTitle(SvgCanvas canvas, String title) {
    float fitting = (WIDTH - 20) / new PlainFont(1).width(title);
    PlainFont font = new PlainFont((int) Math.min(18, fitting));
    canvas.setFont(font);
    canvas.setPaint(Color.BLACK);
    canvas.drawString(title, (WIDTH - font.width(title)) / 2, TITLE_HEIGHT - 10f);
  }

  /** Returns the height taken. */
  private static double drawLegend(SvgCanvas canvas, Figure figure) {
    LegendItemCollection items = new LegendItemCollection();
    figure.layers.stream()
        .filter(layer -> !layer.label().isEmpty())
        .forEach(layer -> items.add(SeriesRenderer.legendItem(layer)));
    if (items.getItemCount() == 0) {
      return 0;
    }
    LegendTitle legend = new LegendTitle(() -> items);
    legend.setItemFont(new PlainFont(14));
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
    var size =
        legend.arrange(canvas, RectangleConstraint.NONE.toRangeWidth(new Range(0, WIDTH - 20)));
    legend.draw(
        canvas,
        new Rectangle2D.Double((WIDTH - size.width) / 2, TITLE_HEIGHT, size.width, size.height));
    return size.height;
  }

  private static XYPlot plot(Figure figure) {
    XYPlot plot =
        new XYPlot(
            null,
            new ChartAxis(figure.x, false, values(figure, Layer::x)),
            new ChartAxis(figure.y, true, values(figure, Layer::y)),
            null);
    plot.setInsets(new RectangleInsets(8, 6, 6, 24));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(null);
    plot.setOutlinePaint(Color.BLACK);
    plot.setOutlineStroke(new BasicStroke(1));
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    int index = 0;
    for (Layer layer : figure.layers) {
      plot.setDataset(
          index, SeriesRenderer.data(layer, figure, plot.getRangeAxis().getLowerBound()));
      plot.setRenderer(index++, SeriesRenderer.renderer(layer));
    }
    if (figure.cells.length > 0) {
      SeriesRenderer.addCells(plot, figure.cells);
    }
    figure.rules.forEach(rule -> addRule(plot, rule, rule.upright() ? figure.x : figure.y));
    return plot;
  }

  private static DoubleStream values(Figure figure, Function<Layer, Layer.Spread> axis) {
    return figure.layers.stream()
        .map(axis)
        .flatMap(spread -> Stream.of(spread.middle(), spread.low(), spread.high()))
        .flatMapToDouble(Arrays::stream);
  }

  private static void addRule(XYPlot plot, Figure.Rule rule, AxisRequest scale) {
    double place = scale.place(rule.value());
    if (Double.isNaN(place)) {
      return;
    }
    ValueMarker marker = new ValueMarker(place, Color.GRAY, SeriesRenderer.dashes(1, 4));
    marker.setLabel(rule.label());
    marker.setLabelFont(new PlainFont(14));
    marker.setLabelPaint(Color.DARK_GRAY);
    marker.setLabelBackgroundColor(new Color(255, 255, 255, 200));
    marker.setLabelAnchor(RectangleAnchor.TOP_RIGHT);
    marker.setLabelTextAnchor(rule.upright() ? TextAnchor.TOP_LEFT : TextAnchor.BOTTOM_RIGHT);
    if (rule.upright()) {
      plot.addDomainMarker(marker);
    } else {
      plot.addRangeMarker(marker);
    }
  }
}
