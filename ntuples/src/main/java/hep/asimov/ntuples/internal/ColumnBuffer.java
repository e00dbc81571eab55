package hep.asimov.ntuples.internal;

import hep.asimov.data.ArrayColumn;
import hep.asimov.data.ColumnKind;
import java.util.Arrays;

/** One column of the block that is being read. */
public final class ColumnBuffer {
  /** The most numbers that it holds, and the most bytes of text over 8. */
  public static final int MAX_CELLS = 1 << 23;

  private static final int FIRST_CAPACITY = 16;
  private static final int CELLS_OF_A_STRING = 4;

  private final ColumnKind kind;
  private double[] numbers = new double[0];
  private int[] offsets = new int[1];
  private String[] texts = new String[0];
  private int size;
  private int rows;
  private int lastSize;

  public ColumnBuffer(ColumnKind kind) {
    this.kind = kind;
  }

  public ColumnKind kind() {
    return kind;
  }

  /** The rows that are complete. */
  public int rows() {
    return kind == ColumnKind.NUMBER ? size : rows;
  }

  /** A row's one number, or the next element of its array. */
  public void add(double value) throws FormatException {
    if (size == numbers.length) {
      grow(1);
    }
    numbers[size++] = value;
  }

  /** Adds so many numbers, which the caller sets in {@link #numbers} from the returned index on. */
  public int extend(long count) throws FormatException {
    if (count > numbers.length - size) {
      grow(count);
    }
    size += (int) count;
    return size - (int) count;
  }

  public double[] numbers() {
    return numbers;
  }

  public String text(int row) {
    return texts[row];
  }

  public void endArray() {
    endArrayAt(size);
  }

  /** Ends a row whose elements, and perhaps those of later rows, have been added. */
  public void endArrayAt(int end) {
    if (rows + 1 == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * offsets.length);
    }
    offsets[++rows] = end;
  }

  public void addText(String text) throws FormatException {
    int cells = CELLS_OF_A_STRING + text.length() / Double.BYTES;
    if (cells > MAX_CELLS - size) {
      throw tooLarge();
    }
    size += cells;
    if (rows == texts.length) {
      texts = Arrays.copyOf(texts, Math.max(FIRST_CAPACITY, 2 * rows));
    }
    texts[rows++] = text;
  }

  public void clear() {
    lastSize = size;
    size = 0;
    rows = 0;
  }

  /** Its size, in units of 8 bytes. */
  public int cells() {
    return size;
  }

  /** A full array is handed over as it is, since the next block is mostly as long. */
  double[] takeNumbers() {
    double[] taken = size == numbers.length ? numbers : Arrays.copyOf(numbers, size);
    numbers = new double[0];
    return taken;
  }

  ArrayColumn takeArrays() {
    return ArrayColumn.of(Arrays.copyOf(offsets, rows + 1), Arrays.copyOf(numbers, size));
  }

  String[] takeTexts() {
    return Arrays.copyOf(texts, rows);
  }

  public static FormatException tooLarge() {
    return new FormatException(
        "the arrays or texts of a few rows are past the limit of " + (MAX_CELLS >> 17) + " MB");
  }

  private void grow(long count) throws FormatException {
    if (count > MAX_CELLS - size) {
      throw tooLarge();
    }
    long wanted =
        Math.max(size + count, Math.max(size == 0 ? lastSize : 2L * size, FIRST_CAPACITY));
    numbers = Arrays.copyOf(numbers, (int) Math.min(wanted, MAX_CELLS));
  }
}
