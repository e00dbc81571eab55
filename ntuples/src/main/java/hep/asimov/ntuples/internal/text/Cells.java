package hep.asimov.ntuples.internal.text;

import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.NumberText;
import java.util.Arrays;

/** Splits a line into cells, without copying. Blanks and quotes around a cell are left out. */
final class Cells {
  /** As a separator, any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private final char separator;
  private byte[] bytes = new byte[0];
  private int[] bounds = new int[64];
  private int count;
  private boolean quoted;
  private boolean strayQuote;

  Cells(char separator) {
    this.separator = separator;
  }

  /** False if the line ends inside quotes. Splitting stops just past the limit on columns. */
  boolean split(byte[] line, int start, int end) {
    bytes = line;
    count = 0;
    quoted = false;
    strayQuote = false;
    int at = start;
    while (count <= Limits.MAX_COLUMNS) {
      while (at < end && isPadding(line[at])) {
        at++;
      }
      if (at == end && separator == BLANKS) {
        break;
      }
      int first = at;
      int closing = -1;
      if (at < end && line[at] == '"') {
        closing = closingQuote(at + 1, end);
        if (closing == end) {
          return false;
        }
        at = closing;
      }
      at = nextSeparator(at, end);
      int last = at;
      while (last > first && isPadding(line[last - 1])) {
        last--;
      }
      if (closing > first && closing == last - 1) {
        quoted = true;
        add(first + 1, closing);
      } else {
        strayQuote |= closing > first;
        add(first, last);
      }
      if (at++ == end) {
        break;
      }
    }
    return true;
  }

  /** Whether a cell goes on after its closing quote. */
  boolean hasStrayQuote() {
    return strayQuote;
  }

  int count() {
    return count;
  }

  byte[] bytes() {
    return bytes;
  }

  int start(int cell) {
    return bounds[2 * cell];
  }

  int end(int cell) {
    return bounds[2 * cell + 1];
  }

  int length(int cell) {
    return end(cell) - start(cell);
  }

  String text(int cell) {
    return NumberText.trim(Encodings.decode(bytes, start(cell), end(cell))).replace("\"\"", "\"");
  }

  /** A row of nothing but separators. A lone {@code ""} is how pandas writes a missing value. */
  boolean isEmptyRow() {
    for (int cell = 0; cell < count; cell++) {
      if (length(cell) > 0) {
        return false;
      }
    }
    return !(quoted && count == 1);
  }

  private boolean isPadding(byte b) {
    return b == ' ' || (b == '\t' && separator != '\t');
  }

  private int closingQuote(int from, int end) {
    int at = from;
    while (at < end && (bytes[at] != '"' || (at + 1 < end && bytes[at + 1] == '"'))) {
      at += bytes[at] == '"' ? 2 : 1;
    }
    return at;
  }

  private int nextSeparator(int from, int end) {
    byte[] line = bytes;
    byte one = (byte) separator;
    byte other = separator == BLANKS ? (byte) '\t' : one;
    int at = from;
    while (at < end && line[at] != one && line[at] != other) {
      at++;
    }
    return at;
  }

  private void add(int start, int end) {
    if (2 * count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * count] = start;
    bounds[2 * count++ + 1] = end;
  }
}
