package hep.asimov.ntuples.internal;

import hep.asimov.data.Columns;
import hep.asimov.internal.Cancellation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Gathers rows into blocks and hands each to the sink. */
public final class Blocks {
  private static final int MAX_ROWS = 32_768;
  private static final int MAX_CELLS = 1 << 22;
  private static final int FIRST_CAPACITY = 256;

  /** One column of a file that stores its columns apart. */
  public interface Cursor {
    /** Fills the array with the next values. */
    void fill(double[] values);
  }

  private final String table;
  private final Map<String, Integer> indices;
  private final Predicate<Columns> sink;
  private final int[] sources;
  private final int blockRows;
  private double[][] values;
  private long[] lines;
  private int rows;
  private long firstRow;

  Blocks(String table, Map<String, Integer> indices, Predicate<Columns> sink) {
    this.table = table;
    this.indices = indices;
    this.sink = sink;
    sources = indices.values().stream().mapToInt(i -> i).distinct().sorted().toArray();
    blockRows = Math.max(1, Math.min(MAX_ROWS, MAX_CELLS / Math.max(1, sources.length)));
    lines = new long[Math.min(FIRST_CAPACITY, blockRows)];
    values = new double[sources.length][lines.length];
  }

  /** The file's columns to read, ascending. A column's position here is its slot. */
  public int[] sources() {
    return sources.clone();
  }

  /** Sets a cell of the row being read. */
  public void set(int slot, double value) {
    values[slot][rows] = value;
  }

  /** Ends a row that messages call by its number; false when no more are wanted. */
  public boolean endRow() {
    return endRow(0);
  }

  /** Ends a row that messages call by its line; false when no more are wanted. */
  public boolean endRow(long line) {
    lines[rows++] = line;
    if (rows < lines.length) {
      return true;
    }
    if (rows < blockRows) {
      resize(Math.min(blockRows, 8 * rows));
      return true;
    }
    boolean more = deliver(rows, values, lines);
    values = new double[sources.length][blockRows];
    rows = 0;
    return more;
  }

  /** Hands over the last rows. */
  public void finish() {
    if (rows > 0) {
      resize(rows);
      boolean unused = deliver(rows, values, lines);
    }
  }

  /**
   * Hands over {@code count} rows, from cursors that stand at row {@code first}, until no more are
   * wanted.
   */
  public void copy(List<? extends Cursor> cursors, long first, long count) {
    firstRow = first;
    for (long left = count; left > 0; left -= blockRows) {
      int size = (int) Math.min(left, blockRows);
      double[][] block = new double[sources.length][size];
      for (int slot = 0; slot < block.length; slot++) {
        cursors.get(slot).fill(block[slot]);
      }
      if (!deliver(size, block, new long[1])) {
        return;
      }
    }
  }

  private void resize(int capacity) {
    lines = Arrays.copyOf(lines, capacity);
    Arrays.setAll(values, slot -> Arrays.copyOf(values[slot], capacity));
  }

  private boolean deliver(int size, double[][] block, long[] blockLines) {
    Cancellation.check();
    Map<String, double[]> named = new LinkedHashMap<>();
    indices.forEach((name, index) -> named.put(name, block[Arrays.binarySearch(sources, index)]));
    IntFunction<String> places =
        blockLines[0] == 0 ? rowPlaces(table, firstRow) : linePlaces(table, blockLines);
    firstRow += size;
    return sink.test(Columns.of(table, size, named, places));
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
