package hep.asimov.plugin;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.labels.StandardXYToolTipGenerator;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;

/** The profile scans of one parameter. A failed point is a gap in its line. */
final class ScanChart {
  private static final List<Color> COLOURS = List.of(new Color(0x0072B2), Color.BLACK);
  private static final BasicStroke DASHED =
      new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {4, 4}, 0);

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Curve(String name, double[] values, double[] t) {}

  private ScanChart() {}

  static JFreeChart of(String title, String parameter, List<Curve> curves) {
    DefaultXYDataset data = new DefaultXYDataset();
    XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer();
    lines.setDefaultToolTipGenerator(new StandardXYToolTipGenerator());
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      data.addSeries(curve.name(), new double[][] {curve.values(), curve.t()});
      lines.setSeriesPaint(i, COLOURS.get(i % COLOURS.size()));
      lines.setSeriesStroke(i, new BasicStroke(1.5f));
      lines.setSeriesShape(i, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
    }
    NumberAxis x = new NumberAxis(parameter);
    x.setAutoRangeIncludesZero(false);
    XYPlot plot = new XYPlot(data, x, new NumberAxis("t = −2 Δ log L"), lines);
    for (int sigmas = 1; sigmas <= 2; sigmas++) {
      ValueMarker level = new ValueMarker(sigmas * sigmas, Color.GRAY, DASHED);
      level.setLabel(sigmas + " σ");
      level.setLabelBackgroundColor(Color.WHITE);
      level.setLabelAnchor(RectangleAnchor.TOP_RIGHT);
      level.setLabelTextAnchor(TextAnchor.BOTTOM_RIGHT);
      plot.addRangeMarker(level);
    }
    JFreeChart chart = new JFreeChart(title, plot);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }
}
