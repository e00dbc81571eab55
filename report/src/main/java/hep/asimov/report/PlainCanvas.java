package hep.asimov.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.text.AttributedCharacterIterator;
import org.apache.batik.ext.awt.g2d.AbstractGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;

/**
 * Graphics that take only shapes and text, and measure with {@link PlainFont}. The libraries' own
 * all start Java's font system, which may be missing.
 */
abstract class PlainCanvas extends AbstractGraphics2D {
  PlainCanvas() {
    super(false);
    gc = new GraphicContext();
    gc.setFont(new PlainFont(12));
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return new PlainFont(font.getSize()).metrics();
  }

  @Override
  public void setRenderingHint(RenderingHints.Key key, Object value) {}

  @Override
  public void dispose() {}

  @Override
  public Graphics create() {
    throw unused();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw unused();
  }

  @Override
  public void drawString(AttributedCharacterIterator text, float x, float y) {
    throw unused();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw unused();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, int w, int h, ImageObserver observer) {
    throw unused();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform place) {
    throw unused();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform place) {
    throw unused();
  }

  @Override
  public void setXORMode(Color colour) {
    throw unused();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw unused();
  }

  private static UnsupportedOperationException unused() {
    return new UnsupportedOperationException("plots hold only shapes and plain text");
  }
}
