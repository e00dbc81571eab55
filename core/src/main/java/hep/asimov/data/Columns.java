package hep.asimov.data;

import hep.asimov.internal.Names;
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
  private final IntFunction<String> places;

  private Columns(
      String name, int rows, Map<String, double[]> columns, IntFunction<String> places) {
    columns.forEach(
        (column, values) -> {
          if (values.length != rows) {
            throw new InputException(
                name + ": column '" + column + "' has " + values.length + " rows, not " + rows);
          }
        });
    this.name = name;
    this.rows = rows;
    this.columns = new LinkedHashMap<>(columns);
    this.places = places;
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
      throw Names.missingColumn(name, column, columns.keySet());
    }
    return values;
  }

  /** Where a row came from, for messages. */
  public String place(int row) {
    return places.apply(row);
  }

  /** These columns and one more, which replaces any of the same name. */
  public Columns with(String column, double[] values) {
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(column, values);
    return new Columns(name, rows, more, places);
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
    return new Columns(name, chosen.length, selected, row -> original.apply(chosen[row]));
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
}
