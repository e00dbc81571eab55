package hep.asimov.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** One frame of a figure, with ticks that point inwards from all four sides, as journals ask. */
@SuppressWarnings("serial")
final class FramedPlot extends XYPlot {
  private static final int RIGHT_MARGIN = 20;
  private static final Rectangle2D ANY_AREA = new Rectangle2D.Double(0, 0, 400, 400);

  private final ChartAxis bottom;
  private final ChartAxis side;
  private ChartAxis top;
  private int datasets;

  /** The x axis is that of {@code whole}, which is the figure itself unless that is a panel. */
  @SuppressWarnings("ReferenceEquality")
  FramedPlot(Figure figure, Figure whole) {
    bottom = new ChartAxis(whole.x, false, 7, values(whole, Layer::x));
    side = new ChartAxis(figure.y, true, figure == whole ? 7 : 4, values(figure, Layer::y));
    top = bottom;
    setDomainAxis(bottom);
    setRangeAxis(side);
    setInsets(new RectangleInsets(8, 4, 4, RIGHT_MARGIN));
    setAxisOffset(RectangleInsets.ZERO_INSETS);
    setBackgroundPaint(null);
    setDomainGridlinesVisible(false);
    setRangeGridlinesVisible(false);
    setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    if (figure.top != null) {
      top = new ChartAxis(figure.top.x, false, 6, values(figure.top, Layer::x));
      setDomainAxis(1, top);
      setDomainAxisLocation(1, AxisLocation.TOP_OR_RIGHT);
      for (Layer layer : figure.top.layers) {
        add(layer, figure.top.x, figure.y);
        mapDatasetToDomainAxis(datasets - 1, 1);
      }
    }
    figure.layers.forEach(layer -> add(layer, whole.x, figure.y));
    if (figure.cells.length > 0) {
      SeriesRenderer.addCells(this, figure.cells);
    }
    figure.rules.forEach(rule -> addRule(rule, rule.upright() ? whole.x : figure.y));
  }

  /** Leaves the x axis to the plot below, and lines the two up. */
  void stackOn(FramedPlot lower, Graphics2D canvas) {
    bottom.setVisible(false);
    lower.setInsets(new RectangleInsets(10, 4, 4, RIGHT_MARGIN));
    AxisSpace room = calculateRangeAxisSpace(canvas, ANY_AREA, null);
    room.ensureAtLeast(lower.calculateRangeAxisSpace(canvas, ANY_AREA, null));
    setFixedRangeAxisSpace(room);
    lower.setFixedRangeAxisSpace(room);
  }

  /** JFreeChart calls this last, so that no area hides the ticks. */
  @Override
  public void drawOutline(Graphics2D canvas, Rectangle2D area) {
    Path2D frame = new Path2D.Double(area);
    bottom.addTicks(frame, area, RectangleEdge.BOTTOM);
    top.addTicks(frame, area, RectangleEdge.TOP);
    side.addTicks(frame, area, RectangleEdge.LEFT);
    side.addTicks(frame, area, RectangleEdge.RIGHT);
    canvas.setPaint(Color.BLACK);
    canvas.setStroke(new BasicStroke(1));
    canvas.draw(frame);
  }

  private void add(Layer layer, AxisRequest x, AxisRequest y) {
    setDataset(datasets, SeriesRenderer.data(layer.outline(), x, y, side.getLowerBound()));
    setRenderer(datasets++, SeriesRenderer.renderer(layer));
  }

  private static DoubleStream values(Figure figure, Function<Layer, Layer.Spread> axis) {
    return figure.layers.stream()
        .map(axis)
        .flatMap(spread -> Stream.of(spread.low(), spread.high()))
        .flatMapToDouble(Arrays::stream);
  }

  private void addRule(Figure.Rule rule, AxisRequest scale) {
    double place = scale.place(rule.value());
    if (Double.isNaN(place)) {
      return;
    }
    ValueMarker marker = new ValueMarker(place, Color.DARK_GRAY, SeriesRenderer.dashes(1, 4));
    marker.setLabel(rule.label());
    marker.setLabelFont(new PlainFont(14));
    marker.setLabelPaint(Color.DARK_GRAY);
    marker.setLabelBackgroundColor(new Color(255, 255, 255, 200));
    marker.setLabelAnchor(RectangleAnchor.TOP_RIGHT);
    marker.setLabelOffset(
        new RectangleInsets(rule.upright() ? 12 : 3, 3, 3, rule.upright() ? 3 : 12));
    marker.setLabelTextAnchor(rule.upright() ? TextAnchor.TOP_LEFT : TextAnchor.BOTTOM_RIGHT);
    if (rule.upright()) {
      addDomainMarker(marker);
    } else {
      addRangeMarker(marker);
    }
  }
}
