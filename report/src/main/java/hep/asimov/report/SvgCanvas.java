package hep.asimov.report;

import hep.asimov.report.internal.ReportFiles;
import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import org.jspecify.annotations.Nullable;

/** Writes shapes and text as SVG. Clips are taken to be rectangles. */
final class SvgCanvas extends PlainCanvas {
  private final StringBuilder svg = new StringBuilder(ReportFiles.SVG_OPENING);
  private final String id;
  private @Nullable Rectangle2D openClip;
  private int clips;

  /** {@code id} tells apart the plots of one page. */
  SvgCanvas(String id, String title, int width, int height) {
    this.id = id;
    svg.append("xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"").append(width);
    svg.append("\" height=\"").append(height).append("\" viewBox=\"0 0 ");
    svg.append(width).append(' ').append(height);
    svg.append("\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\">\n<title>");
    svg.append(Markup.escaped(title)).append("</title>\n");
    setPaint(Color.WHITE);
    fill(new Rectangle2D.Double(0, 0, width, height));
  }

  String finish() {
    return svg + (openClip == null ? "" : "</g>\n") + "</svg>\n";
  }

  @Override
  public void draw(Shape shape) {
    BasicStroke stroke = (BasicStroke) getStroke();
    path(shape);
    svg.append(" fill=\"none\" stroke-linejoin=\"round\"");
    paint("stroke");
    attribute("stroke-width", stroke.getLineWidth());
    float[] dashes = stroke.getDashArray();
    if (dashes != null) {
      attribute("stroke-dasharray", dashes[0], dashes[1]);
    }
    svg.append("/>\n");
  }

  @Override
  public void fill(Shape shape) {
    path(shape);
    paint("fill");
    svg.append("/>\n");
  }

  @Override
  public void drawString(String text, float x, float y) {
    if (text.isEmpty()) {
      return;
    }
    followClip();
    AffineTransform place = getTransform();
    place.translate(x, y);
    double[] matrix = new double[6];
    place.getMatrix(matrix);
    svg.append("<text transform=\"matrix(");
    numbers(matrix, 6);
    svg.append(")\"");
    attribute("font-size", getFont().getSize());
    if (text.length() > 1) {
      // A viewer without Helvetica or Arial takes a wider font, whose labels would overlap.
      attribute("textLength", Math.round(new PlainFont(getFont().getSize()).width(text)));
      svg.append(" lengthAdjust=\"spacingAndGlyphs\"");
    }
    paint("fill");
    svg.append('>').append(Markup.escaped(text)).append("</text>\n");
  }

  private void path(Shape shape) {
    followClip();
    svg.append("<path d=\"");
    double[] points = new double[6];
    for (PathIterator it = shape.getPathIterator(getTransform()); !it.isDone(); it.next()) {
      int segment = it.currentSegment(points);
      svg.append("MLQCZ".charAt(segment));
      numbers(points, segment == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, segment));
    }
    svg.append('"');
  }

  private void followClip() {
    Shape clip = getClip();
    Rectangle2D box = clip == null ? null : getTransform().createTransformedShape(clip).getBounds();
    if (box == null ? openClip == null : box.equals(openClip)) {
      return;
    }
    svg.append(openClip == null ? "" : "</g>\n");
    openClip = box;
    if (box != null) {
      String name = id + "-clip" + clips++;
      svg.append("<clipPath id=\"").append(name).append("\"><rect");
      attribute("x", box.getX());
      attribute("y", box.getY());
      attribute("width", box.getWidth());
      attribute("height", box.getHeight());
      svg.append("/></clipPath>\n<g clip-path=\"url(#").append(name).append(")\">\n");
    }
  }

  private void paint(String role) {
    Color colour = (Color) getPaint();
    svg.append(' ').append(role).append("=\"#");
    svg.append(Integer.toHexString(colour.getRGB() | 0xff000000), 2, 8).append('"');
    double opacity = colour.getAlpha() / 255.0 * ((AlphaComposite) getComposite()).getAlpha();
    if (opacity < 1) {
      attribute(role + "-opacity", opacity);
    }
  }

  private void attribute(String name, double... values) {
    svg.append(' ').append(name).append("=\"");
    numbers(values, values.length);
    svg.append('"');
  }

  private void numbers(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      long hundredths = Math.round(100 * Math.max(-1e6, Math.min(1e6, values[i])));
      svg.append(i == 0 ? "" : " ").append(hundredths < 0 ? "-" : "");
      hundredths = Math.abs(hundredths);
      svg.append(hundredths / 100);
      if (hundredths % 100 != 0) {
        svg.append('.').append(hundredths / 10 % 10).append(hundredths % 10);
      }
    }
  }
}
