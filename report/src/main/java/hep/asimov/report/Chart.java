package hep.asimov.report;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;

/**
 * Draws a figure, as SVG or on a screen, with the same layout. It uses JFreeChart's plots without
 * the class JFreeChart itself, which would start Swing. One figure is drawn at a time, since
 * classes that two threads initialise at once can deadlock.
 */
public final class Chart {
  private static final int WIDTH = 600;
  private static final int MARGIN = 12;
  private static final int TITLE_HEIGHT = 30;
  private static final int PANEL_HEIGHT = 110;

  static {
    // Otherwise rotated text becomes outlines, which takes an installed font.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private final Figure figure;
  private final LegendTitle legend;
  private final Size2D legendSize;

  private Chart(Figure figure) {
    this.figure = figure;
    LegendItemCollection items = new LegendItemCollection();
    if (figure.top != null) {
      addToLegend(figure.top, items);
    }
    addToLegend(figure, items);
    legend = new LegendTitle(() -> items);
    legend.setItemFont(new PlainFont(15));
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 10));
    legend.setHorizontalAlignment(HorizontalAlignment.LEFT);
    legendSize =
        items.getItemCount() == 0
            ? new Size2D(0, 0)
            : legend.arrange(
                new SvgCanvas("", "", 0, 0),
                RectangleConstraint.NONE.toRangeWidth(new Range(0, WIDTH - 2 * MARGIN)));
  }

  /** The text of an SVG file. */
  public static String svg(Figure figure) {
    return svg(figure, "plot");
  }

  /** {@code id} tells apart the plots of one page. */
  static synchronized String svg(Figure figure, String id) {
    Chart chart = new Chart(figure);
    SvgCanvas canvas = new SvgCanvas(id, figure.title, WIDTH, chart.height());
    chart.draw(canvas);
    return canvas.finish();
  }

  /** The room that {@link #paint} takes. */
  public static synchronized Dimension size(Figure figure) {
    return new Dimension(WIDTH, new Chart(figure).height());
  }

  /** From the origin, for a white background. Scale the graphics for another size. */
  public static synchronized void paint(Figure figure, Graphics2D graphics) {
    new Chart(figure).draw(new ScreenCanvas(graphics));
  }

  private static void addToLegend(Figure figure, LegendItemCollection items) {
    figure.layers.stream()
        .filter(layer -> !layer.label().isEmpty())
        .forEach(layer -> items.add(SeriesRenderer.legendItem(layer)));
  }

  private int height() {
    int rows = figure.y.names.size();
    int plot = 370;
    if (figure.cells.length > 0) {
      plot = rows > 8 ? WIDTH - 20 : 400;
    } else if (rows > 0) {
      plot = (figure.top == null ? 75 : 130) + rows * (rows > 12 ? 22 : rows > 4 ? 32 : 46);
    } else if (!figure.x.names.isEmpty()) {
      plot += (int) ChartAxis.nameRoom(figure.x) - 50;
    }
    return TITLE_HEIGHT + (int) legendSize.height + plot + (figure.panel == null ? 0 : 70);
  }

  private void draw(PlainCanvas canvas) {
    drawTitle(canvas, Markup.shortened(figure.title, 90));
    if (legendSize.height > 0) {
      legend.draw(
          canvas,
          new Rectangle2D.Double(MARGIN, TITLE_HEIGHT, legendSize.width, legendSize.height));
    }
    double top = TITLE_HEIGHT + legendSize.height;
    FramedPlot upper = new FramedPlot(figure, figure);
    Figure panel = figure.panel;
    if (panel == null) {
      upper.draw(canvas, new Rectangle2D.Double(0, top, WIDTH, height() - top), null, null, null);
      return;
    }
    FramedPlot lower = new FramedPlot(panel, figure);
    upper.stackOn(lower, canvas);
    double room = figure.x.names.isEmpty() ? 56 : ChartAxis.nameRoom(figure.x) + 16;
    double border = height() - PANEL_HEIGHT - room;
    upper.draw(canvas, new Rectangle2D.Double(0, top, WIDTH, border - top), null, null, null);
    lower.draw(
        canvas, new Rectangle2D.Double(0, border, WIDTH, height() - border), null, null, null);
  }

  private static void drawTitle(PlainCanvas canvas, String title) {
    float fitting = (WIDTH - 2 * MARGIN) / new PlainFont(1).width(title);
    canvas.setFont(new PlainFont((int) Math.min(18, fitting)));
    canvas.setPaint(Color.BLACK);
    canvas.drawString(title, MARGIN, TITLE_HEIGHT - 8f);
  }
}
