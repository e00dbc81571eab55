package hep.asimov.plugin.internal;

import hep.asimov.report.Chart;
import hep.asimov.report.Figure;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** One of the report's figures, as large as fits. */
public final class FigureView extends JPanel {
  private static final long serialVersionUID = 1;

  private transient @Nullable Figure figure;

  public FigureView() {
    setName("Figure");
    setBackground(Color.WHITE);
    setPreferredSize(new Dimension(400, 360));
  }

  public void setFigure(@Nullable Figure figure) {
    this.figure = figure;
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    Figure shown = figure;
    if (shown == null) {
      return;
    }
    Graphics2D canvas = (Graphics2D) graphics.create();
    try {
      Dimension size = Chart.size(shown);
      double scale = Math.min(getWidth() / size.getWidth(), getHeight() / size.getHeight());
      canvas.translate((getWidth() - scale * size.width) / 2, 0);
      canvas.scale(scale, scale);
      Chart.paint(shown, canvas);
    } catch (RuntimeException e) {
      graphics.setColor(Color.RED);
      graphics.drawString("This figure could not be drawn: " + e, 10, 20);
    } finally {
      canvas.dispose();
    }
  }
}
