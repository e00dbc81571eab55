package hep.asimov.aida.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.BulkInputStream;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.NumberText;
import hep.asimov.ntuples.internal.text.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * The XML parser's input, from which rows in their usual spelling can be taken before the parser
 * sees them, several times faster. Whole rows are taken, so what is left is as well-formed as it
 * was, and anything unusual stays for the parser.
 */
final class PlainRows extends BulkInputStream {
  private static final byte[] ROWS = bytes("<rows>");
  private static final byte[] ROW = bytes("<row>");
  private static final byte[] ROW_END = bytes("</row>");
  private static final byte[] ENTRY = bytes("<entry value=\"");
  private static final byte[] ENTRY_END = bytes("/>");
  private static final int LONGEST_ROW = 1 << 17;

  private final InputStream in;
  private final byte[] buffer = new byte[4 * LONGEST_ROW];
  private int position;
  private int filled;
  private boolean exhausted;
  private boolean atRows;
  private int[] bounds = new int[64];
  private int entries;
  private long linesTaken;
  private int linesInRow;

  PlainRows(InputStream in) {
    this.in = in;
  }

  /** Gives out each {@code <rows>} on its own, so that the parser holds nothing beyond it. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    topUp();
    if (position == filled) {
      return -1;
    }
    atRows = length >= ROWS.length && matches(position, ROWS);
    int end = position + (atRows ? ROWS.length : 1);
    int most = position + Math.min(Math.min(length, LONGEST_ROW / 2), filled - position);
    while (!atRows && end < most && (buffer[end] != '<' || !matches(end, ROWS))) {
      end++;
    }
    int count = end - position;
    System.arraycopy(buffer, position, into, offset, count);
    position = end;
    return count;
  }

  /** Whether the last thing that the parser got was {@code <rows>}. */
  boolean atRows() {
    return atRows;
  }

  /** Takes the next row if it is plain; otherwise takes nothing. */
  boolean takeRow() throws IOException {
    topUp();
    linesInRow = 0;
    entries = 0;
    int at = skipBlanks(position);
    if (!matches(at, ROW)) {
      return false;
    }
    at = skipBlanks(at + ROW.length);
    while (matches(at, ENTRY)) {
      int start = at + ENTRY.length;
      int end = valueEnd(start);
      if (end < 0) {
        return false;
      }
      at = skipBlanks(end + 1);
      if (!matches(at, ENTRY_END)) {
        return false;
      }
      addEntry(start, end);
      at = skipBlanks(at + ENTRY_END.length);
    }
    if (!matches(at, ROW_END)) {
      return false;
    }
    position = at + ROW_END.length;
    linesTaken += linesInRow;
    return true;
  }

  /** How many entries the row just taken has. */
  int entries() {
    return entries;
  }

  double number(int entry) throws FormatException {
    int start = bounds[2 * entry];
    int end = bounds[2 * entry + 1];
    double value = NumberText.plain(buffer, start, end);
    return Double.isNaN(value) ? Elements.parse(Encodings.decode(buffer, start, end)) : value;
  }

  String text(int entry) {
    return Encodings.decode(buffer, bounds[2 * entry], bounds[2 * entry + 1]);
  }

  /** The lines that the parser has not counted. */
  long linesTaken() {
    return linesTaken;
  }

  /** The closing quote, or -1 where the value needs the parser. */
  private int valueEnd(int start) {
    for (int at = start; at < filled; at++) {
      int c = buffer[at] & 0xff;
      if (c == '"') {
        return at;
      }
      if (c < ' ' || c == '&' || c == '<') {
        break;
      }
    }
    return -1;
  }

  private int skipBlanks(int from) {
    int at = from;
    for (; at < filled; at++) {
      byte c = buffer[at];
      if (c == '\n') {
        linesInRow++;
      } else if (c != ' ' && c != '\t' && c != '\r') {
        break;
      }
    }
    return at;
  }

  private boolean matches(int at, byte[] text) {
    return at + text.length <= filled
        && Arrays.equals(buffer, at, at + text.length, text, 0, text.length);
  }

  private void addEntry(int start, int end) {
    if (2 * entries == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * entries] = start;
    bounds[2 * entries++ + 1] = end;
  }

  private void topUp() throws IOException {
    if (filled - position < LONGEST_ROW && !exhausted) {
      Cancellation.check();
      System.arraycopy(buffer, position, buffer, 0, filled - position);
      filled -= position;
      position = 0;
      filled += in.readNBytes(buffer, filled, buffer.length - filled);
      exhausted = filled < buffer.length;
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }
}
