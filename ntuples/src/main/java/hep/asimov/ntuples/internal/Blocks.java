package hep.asimov.ntuples.internal;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import hep.asimov.internal.Cancellation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Gathers rows into blocks of bounded size, and hands each to the sink. */
public final class Blocks {
  private static final int MAX_ROWS = 32_768;
  private static final int MAX_CELLS = 1 << 22;

  /** Fewer, since a formula over arrays needs room for each of its steps. */
  private static final int MAX_ARRAY_CELLS = 1 << 18;

  /** The rows that a column of arrays may get ahead of the others. */
  private static final int MAX_STEP = 128;

  /** A part of a file that is read apart from the others, such as one column. */
  public interface Cursor {
    /** Adds the next rows to its buffers. */
    void read(int rows);
  }

  private final String table;
  private final Map<String, Integer> indices;
  private final Predicate<Columns> sink;
  private final int[] sources;
  private final ColumnBuffer[] buffers;
  private final boolean numbersOnly;
  private final int blockRows;
  private long[] lines = new long[1];
  private int rows;
  private long firstRow;

  Blocks(
      String table,
      Map<String, Integer> indices,
      Map<Integer, ColumnKind> kinds,
      Predicate<Columns> sink) {
    this.table = table;
    this.indices = indices;
    this.sink = sink;
    Map<Integer, ColumnKind> ascending = new TreeMap<>(kinds);
    sources = ascending.keySet().stream().mapToInt(i -> i).toArray();
    buffers = ascending.values().stream().map(ColumnBuffer::new).toArray(ColumnBuffer[]::new);
    numbersOnly = kinds.values().stream().allMatch(kind -> kind == ColumnKind.NUMBER);
    blockRows = Math.max(1, Math.min(MAX_ROWS, MAX_CELLS / Math.max(1, sources.length)));
  }

  /** The file's columns to read, ascending. A column's position here is its slot. */
  public int[] sources() {
    return sources.clone();
  }

  public ColumnBuffer buffer(int slot) {
    return buffers[slot];
  }

  /** Ends a row that messages call by its number; false when no more are wanted. */
  public boolean endRow() throws FormatException {
    return endRow(0);
  }

  /** Ends a row that messages call by its line; false when no more are wanted. */
  public boolean endRow(long line) throws FormatException {
    if (rows == lines.length) {
      lines = Arrays.copyOf(lines, Math.min(blockRows, 8 * rows));
    }
    lines[rows++] = line;
    return !isFull() || deliver();
  }

  /** Hands over the last rows. */
  public void finish() {
    boolean unused = rows > 0 && deliver();
  }

  /**
   * Hands over {@code count} rows, from cursors that stand at row {@code first}, until no more are
   * wanted. Arrays may be of any length, so they are read in steps until the block is full.
   */
  public void copy(List<? extends Cursor> cursors, long first, long count) throws FormatException {
    firstRow = first;
    for (long left = count; left > 0; ) {
      long room = numbersOnly ? blockRows : Math.min(MAX_STEP, rowsThatFit());
      int step = (int) Math.min(left, Math.min(room, blockRows - rows));
      long before = cells();
      for (int i = 0; i < cursors.size(); i++) {
        cursors.get(i).read(step);
        // Often enough to bound the memory, and seldom enough for a table of many columns.
        if (!numbersOnly
            && i % (1 + cursors.size() / 64) == 0
            && cells() - before > ColumnBuffer.MAX_CELLS) {
          throw ColumnBuffer.tooLarge();
        }
      }
      rows += step;
      left -= step;
      if ((left == 0 || isFull()) && !deliver()) {
        return;
      }
    }
  }

  /** Judged by the block's rows so far, and never more than those. */
  private long rowsThatFit() {
    long cells = cells();
    return 1 + Math.min(rows, (MAX_ARRAY_CELLS - cells) * rows / (cells + 1));
  }

  private boolean isFull() throws FormatException {
    long cells = numbersOnly ? 0 : cells();
    if (cells > 2L * ColumnBuffer.MAX_CELLS) {
      throw ColumnBuffer.tooLarge();
    }
    return rows == blockRows || cells >= MAX_ARRAY_CELLS;
  }

  private long cells() {
    long cells = 0;
    for (ColumnBuffer buffer : buffers) {
      cells += buffer.cells();
    }
    return cells;
  }

  private boolean deliver() {
    Cancellation.check();
    double[][] taken = new double[buffers.length][];
    Map<String, double[]> numbers = new LinkedHashMap<>();
    indices.forEach(
        (name, index) -> {
          int slot = Arrays.binarySearch(sources, index);
          if (buffers[slot].kind() == ColumnKind.NUMBER) {
            taken[slot] = taken[slot] == null ? buffers[slot].takeNumbers() : taken[slot];
            numbers.put(name, taken[slot]);
          }
        });
    IntFunction<String> places =
        lines[0] == 0 ? rowPlaces(table, firstRow) : linePlaces(table, Arrays.copyOf(lines, rows));
    Columns block = Columns.of(table, rows, numbers, places);
    for (Map.Entry<String, Integer> column : indices.entrySet()) {
      ColumnBuffer buffer = buffers[Arrays.binarySearch(sources, column.getValue())];
      if (buffer.kind() == ColumnKind.ARRAY) {
        block = block.withArrays(column.getKey(), buffer.takeArrays());
      } else if (buffer.kind() == ColumnKind.TEXT) {
        block = block.withTexts(column.getKey(), buffer.takeTexts());
      }
    }
    Arrays.stream(buffers).forEach(ColumnBuffer::clear);
    firstRow += rows;
    rows = 0;
    return sink.test(block);
  }

  private static IntFunction<String> rowPlaces(String table, long first) {
    return row -> table + ", row " + (first + row + 1);
  }

  /** Places outlive their block, so only the rows where the count of lines jumps are kept. */
  private static IntFunction<String> linePlaces(String table, long[] lines) {
    int[] jumps =
        IntStream.range(0, lines.length)
            .filter(row -> row == 0 || lines[row] != lines[row - 1] + 1)
            .toArray();
    long[] jumpLines = Arrays.stream(jumps).mapToLong(row -> lines[row]).toArray();
    return row -> {
      int found = Arrays.binarySearch(jumps, row);
      int jump = found >= 0 ? found : -found - 2;
      return table + ", line " + (jumpLines[jump] + row - jumps[jump]);
    };
  }
}
