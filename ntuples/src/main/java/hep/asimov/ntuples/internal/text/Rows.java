package hep.asimov.ntuples.internal.text;

import hep.asimov.data.InputException;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.NumberText;
import hep.asimov.ntuples.internal.Source;
import java.io.Closeable;
import java.io.IOException;
import java.util.stream.IntStream;

/** The data rows of a text file, each checked to have the header's count of cells. */
final class Rows implements Closeable {
  private static final int MAX_LINES_IN_CELL = 200;
  private static final int ROWS_TO_KNOW_LENGTH = 10;

  private final String file;
  private final Layout layout;
  private final Lines lines;
  private final Cells cells;
  private final int width;
  private long line;
  private long count;
  private int shortestLastCell = Integer.MAX_VALUE;
  private int longestLastCell;

  Rows(Source source, Layout layout) throws IOException {
    this.file = source.name();
    this.layout = layout;
    cells = new Cells(layout.separator());
    width = layout.columns().size();
    lines = new Lines(Encodings.open(source));
  }

  /** Moves to the next row; false at the end. */
  boolean next() throws IOException {
    while (lines.next()) {
      line = lines.number();
      int mark = lines.firstMark();
      if (line <= layout.headerLine() || mark < 0 || (mark == '#' && isComment())) {
        continue;
      }
      while (!split()) {
        if (lines.number() - line == MAX_LINES_IN_CELL || !lines.extend()) {
          throw unclosedQuote();
        }
      }
      // Two stray quotes would otherwise swallow the rows between them.
      if (lines.number() > line && cells.hasStrayQuote()) {
        throw unclosedQuote();
      }
      if (!cells.isEmptyRow()) {
        checkWidth();
        checkLastCell();
        return true;
      }
    }
    return false;
  }

  Cells cells() {
    return cells;
  }

  long line() {
    return line;
  }

  String place() {
    return file + ", line " + line;
  }

  private InputException unclosedQuote() {
    return new InputException(place() + ": a quote opens here and is not closed");
  }

  private boolean split() {
    return cells.split(lines.buffer(), lines.start(), lines.end());
  }

  private boolean isComment() {
    if (FirstLines.startsWithSpreadsheetError(lines.text())) {
      return false;
    }
    if (!layout.columns().get(0).numeric()
        && split()
        && cells.count() == width
        && IntStream.range(1, width).anyMatch(i -> NumberText.parse(cells.text(i)) != null)) {
      throw new InputException(
          place()
              + ": this may be a comment or a row whose first cell starts with '#'; remove the"
              + " line or put the cell in quotes");
    }
    return true;
  }

  private void checkWidth() {
    int found = cells.count();
    if (found == width || (layout.padded() && found == width + 1 && cells.length(width) == 0)) {
      return;
    }
    String advice = "";
    if (found < width && !lines.endsWithBreak()) {
      advice = "; the file seems truncated";
    } else if (found > width && layout.separator() == ',') {
      advice = "; is there a decimal comma or a thousands separator?";
    }
    throw new InputException(
        place()
            + (found == 1 ? ": there is 1 cell" : ": there are " + found + " cells")
            + ", but the header has "
            + width
            + advice);
  }

  /** Typed files often lack the last line break, so its absence alone proves nothing. */
  private void checkLastCell() {
    int length = cells.length(width - 1);
    int slack = shortestLastCell == longestLastCell ? 0 : 1;
    if (!lines.endsWithBreak()
        && count >= ROWS_TO_KNOW_LENGTH
        && length + slack < shortestLastCell
        && layout.columns().get(width - 1).numeric()) {
      throw new InputException(
          place()
              + ": the file seems truncated: it ends without a line break in "
              + Failures.quote(cells.text(width - 1))
              + ", which is shorter than every cell above it; if it is whole, add a line break");
    }
    shortestLastCell = Math.min(shortestLastCell, length);
    longestLastCell = Math.max(longestLastCell, length);
    count++;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
