package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.NumberType;
import hep.asimov.ntuples.internal.root.EntryFormat.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The entries of one basket whose sizes vary: arrays or strings. */
final class VaryingEntries implements ColumnStore.Cells {
  private static final String MISFIT = "an entry's size does not fit its type";

  private final EntryFormat format;
  private final Bytes data;
  private final ByteBuffer numbers;
  private final int[] starts;
  private int entry;

  /** {@code starts} gives where each entry starts in the data, and where the last one ends. */
  VaryingEntries(EntryFormat format, Bytes data, int[] starts) throws IOException {
    this.format = format;
    this.data = data;
    this.starts = starts;
    numbers = data.copy().buffer(data.remaining());
    check(starts[0] == 0, "a basket's entries are out of place");
    for (int i = 1; i < starts.length; i++) {
      check(starts[i] >= starts[i - 1], "a basket's entries are out of place");
    }
  }

  @Override
  public void read(ColumnBuffer out, int rows) throws IOException {
    StoredNumber number = format.number();
    if (number != null && format.layout() == Layout.COUNTED_ARRAY) {
      readSideBySide(number, out, rows);
      return;
    }
    for (int end = entry + rows; entry < end; entry++) {
      int start = starts[entry] + format.layout().headerBytes;
      int size = starts[entry + 1] - start;
      check(size >= 0, MISFIT);
      if (number == null) {
        data.seek(start);
        String text = format.layout() == Layout.C_STRING ? data.text(size) : Key.string(data);
        check(data.position() == start + size, MISFIT);
        out.addText(text);
      } else {
        int count = size / number.bytes();
        check(size == count * number.bytes(), MISFIT);
        check(
            format.layout() != Layout.VECTOR || numbers.getInt(start - Integer.BYTES) == count,
            MISFIT);
        copy(number, start, count, out);
        out.endArray();
      }
    }
  }

  /** With nothing between the entries, all their numbers are converted in one loop. */
  private void readSideBySide(StoredNumber number, ColumnBuffer out, int rows) throws IOException {
    int width = number.bytes();
    int length = format.length();
    int first = starts[entry];
    int before = out.cells();
    copy(number, first, (starts[entry + rows] - first) / width, out);
    int shift = Integer.bitCount(width) == 1 ? Integer.numberOfTrailingZeros(width) : -1;
    for (int end = entry + rows; entry < end; entry++) {
      int size = starts[entry + 1] - first;
      int count = shift < 0 ? size / width : size >> shift;
      check(size == count * width && (length == 1 || count % length == 0), MISFIT);
      out.endArrayAt(before + count);
    }
  }

  private void copy(StoredNumber number, int start, int count, ColumnBuffer out)
      throws IOException {
    NumberType plain = number.plain();
    if (plain != null) {
      plain.copy(numbers, start, count, out);
    } else {
      data.seek(start);
      number.copy(data, count, out);
    }
  }
}
