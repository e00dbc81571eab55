package hep.asimov.report;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.util.function.Consumer;

/**
 * Passes a plot on to real graphics, with each text fitted to the width that the layout gave it.
 */
final class ScreenCanvas extends PlainCanvas {
  private final Graphics2D target;

  ScreenCanvas(Graphics2D target) {
    this.target = target;
  }

  @Override
  public void draw(Shape shape) {
    onTarget(graphics -> graphics.draw(shape));
  }

  @Override
  public void fill(Shape shape) {
    onTarget(graphics -> graphics.fill(shape));
  }

  @Override
  public void drawString(String text, float x, float y) {
    int size = getFont().getSize();
    onTarget(
        graphics -> {
          graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, size));
          double width = graphics.getFontMetrics().getStringBounds(text, graphics).getWidth();
          graphics.translate(x, y);
          graphics.scale(width > 0 ? Math.min(1, new PlainFont(size).width(text) / width) : 1, 1);
          graphics.drawString(text, 0, 0);
        });
  }

  private void onTarget(Consumer<Graphics2D> drawing) {
    Graphics2D graphics = (Graphics2D) target.create();
    try {
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      graphics.setRenderingHint(
          RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      graphics.transform(getTransform());
      if (getClip() != null) {
        graphics.clip(getClip());
      }
      graphics.setPaint(getPaint());
      graphics.setStroke(getStroke());
      graphics.setComposite(getComposite());
      drawing.accept(graphics);
    } finally {
      graphics.dispose();
    }
  }
}
