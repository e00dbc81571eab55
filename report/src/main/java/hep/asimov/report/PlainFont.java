package hep.asimov.report;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;
import org.jspecify.annotations.Nullable;

/**
 * Helvetica, measured from a table. Java's own measuring fails on a machine without fonts, takes
 * long to start, and would make a plot depend on the fonts installed.
 */
@SuppressWarnings("serial")
final class PlainFont extends Font {
  private static final float ASCENT = 0.9f;
  private static final float DESCENT = 0.22f;

  /** Of the characters from the space to the tilde, in hundredths of the size. */
  private static final byte[] WIDTHS = {
    28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
    67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
    56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58
  };

  PlainFont(int size) {
    super(SANS_SERIF, PLAIN, size);
  }

  float width(String text) {
    return text.codePoints().map(PlainFont::hundredths).sum() * pointSize / 100;
  }

  private static int hundredths(int c) {
    if (c >= ' ' && c <= '~') {
      return WIDTHS[c - ' '];
    }
    return switch (Character.getType(c)) {
      case Character.NON_SPACING_MARK -> 0;
      case Character.OTHER_NUMBER -> 37;
      default -> c >= 0x2e80 ? 100 : 60;
    };
  }

  @Override
  public Rectangle2D getStringBounds(String text, @Nullable FontRenderContext context) {
    return new Rectangle2D.Float(
        0, -ASCENT * pointSize, width(text), (ASCENT + DESCENT) * pointSize);
  }

  FontMetrics metrics() {
    return new FontMetrics(this) {
      @Override
      public int getAscent() {
        return Math.round(ASCENT * pointSize);
      }

      @Override
      public int getDescent() {
        return Math.round(DESCENT * pointSize);
      }

      @Override
      public int stringWidth(String text) {
        return Math.round(width(text));
      }

      @Override
      public Rectangle2D getStringBounds(String text, Graphics context) {
        return PlainFont.this.getStringBounds(text, null);
      }
    };
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new LineMetrics() {
      @Override
      public int getNumChars() {
        return text.length();
      }

      @Override
      public float getAscent() {
        return ASCENT * pointSize;
      }

      @Override
      public float getDescent() {
        return DESCENT * pointSize;
      }

      @Override
      public float getLeading() {
        return 0;
      }

      @Override
      public float getHeight() {
        return getAscent() + getDescent();
      }

      @Override
      public int getBaselineIndex() {
        return ROMAN_BASELINE;
      }

      @Override
      public float[] getBaselineOffsets() {
        return new float[3];
      }

      @Override
      public float getStrikethroughOffset() {
        return -getAscent() / 3;
      }

      @Override
      public float getStrikethroughThickness() {
        return 1;
      }

      @Override
      public float getUnderlineOffset() {
        return getDescent() / 2;
      }

      @Override
      public float getUnderlineThickness() {
        return 1;
      }
    };
  }
}
