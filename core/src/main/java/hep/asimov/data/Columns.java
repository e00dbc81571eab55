package hep.asimov.data;

import hep.asimov.internal.Names;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Named columns in memory. The arrays are shared, not copied: do not change them. */
public final class Columns implements Ntuple {
  private final String name;
  private final int rows;
  private final Map<String, double[]> columns;
  private final Map<String, ArrayColumn> arrays = new LinkedHashMap<>();
  private final Map<String, String[]> texts = new LinkedHashMap<>();
  private final IntFunction<String> places;

  private Columns(
      String name, int rows, Map<String, double[]> columns, IntFunction<String> places) {
    this.name = name;
    this.rows = rows;
    this.columns = new LinkedHashMap<>(columns);
    this.places = places;
    columns.forEach((column, values) -> requireRows(column, values.length));
  }

  /** Columns of equal length; messages count their rows from 1. */
  public static Columns of(String name, Map<String, double[]> columns) {
    int rows = columns.isEmpty() ? 0 : columns.values().iterator().next().length;
    return new Columns(name, rows, columns, row -> name + ", row " + (row + 1));
  }

  /** A block of a larger table; {@code places} words a row of it as in "events.csv, line 17". */
  public static Columns of(
      String name, int rows, Map<String, double[]> columns, IntFunction<String> places) {
    return new Columns(name, rows, columns, places);
  }

  /** The given columns of the blocks, one after another. */
  public static Columns concatenate(String name, List<String> columns, List<Columns> blocks) {
    NavigableMap<Integer, IntFunction<String>> placesByStart = new TreeMap<>();
    int rows = 0;
    for (Columns block : blocks) {
      placesByStart.put(rows, block.places);
      rows = Math.addExact(rows, block.rows);
    }
    Map<String, double[]> joined = new LinkedHashMap<>();
    for (String column : columns) {
      double[] values = new double[rows];
      int start = 0;
      for (Columns block : blocks) {
        System.arraycopy(block.column(column), 0, values, start, block.rows);
        start += block.rows;
      }
      joined.put(column, values);
    }
    return new Columns(
        name,
        rows,
        joined,
        row -> {
          var block = Objects.requireNonNull(placesByStart.floorEntry(row));
          return block.getValue().apply(row - block.getKey());
        });
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> columnNames() {
    return List.copyOf(columns.keySet());
  }

  public int rows() {
    return rows;
  }

  public double[] column(String column) {
    double[] values = columns.get(column);
    if (values == null) {
      throw absent(column, "one number a row");
    }
    return values;
  }

  public ArrayColumn arrays(String column) {
    ArrayColumn values = arrays.get(column);
    if (values == null) {
      throw absent(column, "arrays");
    }
    return values;
  }

  public String[] texts(String column) {
    String[] values = texts.get(column);
    if (values == null) {
      throw absent(column, "text");
    }
    return values;
  }

  @Override
  public Map<String, ColumnKind> columnKinds() {
    Map<String, ColumnKind> kinds = Names.asNumbers(columnNames());
    arrays.keySet().forEach(column -> kinds.put(column, ColumnKind.ARRAY));
    texts.keySet().forEach(column -> kinds.put(column, ColumnKind.TEXT));
    return kinds;
  }

  /** Where a row came from, for messages. */
  public String place(int row) {
    return places.apply(row);
  }

  /** These columns and one more, which replaces any of the same name. */
  public Columns with(String column, double[] values) {
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(column, values);
    return besides(column, more);
  }

  /** These columns and one of arrays, which replaces any of the same name. */
  public Columns withArrays(String column, ArrayColumn values) {
    requireRows(column, values.rows());
    Columns more = besides(column, columns);
    more.columns.remove(column);
    more.arrays.put(column, values);
    return more;
  }

  /** These columns and one of text, which replaces any of the same name. */
  public Columns withTexts(String column, String[] values) {
    requireRows(column, values.length);
    Columns more = besides(column, columns);
    more.columns.remove(column);
    more.texts.put(column, values);
    return more;
  }

  /** The given rows, in the given order. They keep their places. */
  public Columns select(int[] chosen) {
    Map<String, double[]> selected = new LinkedHashMap<>();
    columns.forEach(
        (column, values) -> {
          double[] kept = new double[chosen.length];
          for (int i = 0; i < kept.length; i++) {
            kept[i] = values[chosen[i]];
          }
          selected.put(column, kept);
        });
    // A local, so that the selection does not keep this table's arrays alive.
    IntFunction<String> original = places;
    Columns fewer = new Columns(name, chosen.length, selected, row -> original.apply(chosen[row]));
    arrays.forEach((column, values) -> fewer.arrays.put(column, values.select(chosen)));
    texts.forEach(
        (column, values) ->
            fewer.texts.put(
                column, Arrays.stream(chosen).mapToObj(row -> values[row]).toArray(String[]::new)));
    return fewer;
  }

  @Override
  public void read(List<String> wanted, Predicate<Columns> sink) {
    boolean unused = sink.test(read(wanted));
  }

  @Override
  public Columns read(List<String> wanted) {
    Map<String, double[]> kept = new LinkedHashMap<>();
    wanted.forEach(column -> kept.put(column, column(column)));
    return new Columns(name, rows, kept, places);
  }

  @Override
  public void read(Map<String, ColumnKind> wanted, Predicate<Columns> sink) {
    Columns kept = read(Names.ofKind(wanted, ColumnKind.NUMBER));
    Names.ofKind(wanted, ColumnKind.ARRAY).forEach(one -> kept.arrays.put(one, arrays(one)));
    Names.ofKind(wanted, ColumnKind.TEXT).forEach(one -> kept.texts.put(one, texts(one)));
    boolean unused = sink.test(kept);
  }

  /** The given numbers, with these arrays and texts but for one. */
  private Columns besides(String replaced, Map<String, double[]> numbers) {
    Columns copy = new Columns(name, rows, numbers, places);
    copy.arrays.putAll(arrays);
    copy.texts.putAll(texts);
    copy.arrays.remove(replaced);
    copy.texts.remove(replaced);
    return copy;
  }

  private void requireRows(String column, int count) {
    if (count != rows) {
      throw new InputException(
          name + ": column '" + column + "' has " + count + " rows, not " + rows);
    }
  }

  private InputException absent(String column, String kind) {
    return columnKinds().containsKey(column)
        ? new InputException(name + ": column '" + column + "' does not hold " + kind)
        : Names.missingColumn(name, column, columnKinds().keySet());
  }
}
