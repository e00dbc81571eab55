package hep.asimov.ntuples.internal;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.Names;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What all readers share: finding the columns that were asked for, and wording failures. */
public abstract class Table implements Ntuple {
  private final String name;
  private final List<Column> columns;

  protected Table(String name, List<Column> columns) {
    this.name = name;
    this.columns = List.copyOf(columns);
  }

  @Override
  public final String name() {
    return name;
  }

  public final List<Column> columns() {
    return columns;
  }

  @Override
  public final List<String> columnNames() {
    return columns.stream()
        .filter(column -> column.numeric() && !column.name().isEmpty())
        .map(Column::name)
        .toList();
  }

  /** Keys and values that the file keeps beside this table. */
  public Map<String, String> annotations() {
    return Map.of();
  }

  @Override
  public final Map<String, ColumnKind> columnKinds() {
    Map<String, ColumnKind> kinds = new LinkedHashMap<>();
    for (Column column : columns) {
      if (column.kind() != null && !column.name().isEmpty()) {
        kinds.putIfAbsent(column.name(), column.kind());
      }
    }
    return kinds;
  }

  @Override
  public final void read(List<String> wanted, Predicate<Columns> sink) {
    read(Names.asNumbers(wanted), sink);
  }

  @Override
  public final void read(Map<String, ColumnKind> wanted, Predicate<Columns> sink) {
    int[] named =
        IntStream.range(0, columns.size()).filter(i -> !columns.get(i).name().isEmpty()).toArray();
    List<String> known = Arrays.stream(named).mapToObj(i -> columns.get(i).name()).toList();
    Map<String, Integer> indices = new LinkedHashMap<>();
    Map<Integer, ColumnKind> kinds = new HashMap<>();
    wanted.forEach(
        (column, kind) -> {
          int index = named[Names.columnIndex(name, listedName(column), known)];
          ColumnKind other = kinds.put(index, kind);
          if (!canRead(columns.get(index), kind) || (other != null && other != kind)) {
            throw refusal(columns.get(index), kind);
          }
          indices.put(column, index);
        });
    try {
      scan(new Blocks(name, indices, kinds, sink));
    } catch (IOException e) {
      throw Failures.reading(name, e);
    }
  }

  /** The name under which a column is listed, where it has a second one. */
  protected String listedName(String column) {
    return column;
  }

  protected boolean canRead(Column column, ColumnKind kind) {
    return column.kind() == kind;
  }

  private InputException refusal(Column column, ColumnKind wanted) {
    String advice;
    if (column.kind() == null) {
      advice = "; only numbers, arrays of numbers and text can be read";
    } else if (wanted != ColumnKind.NUMBER) {
      advice = wanted == ColumnKind.TEXT ? ", not text" : ", not an array";
    } else {
      advice =
          column.kind() == ColumnKind.TEXT
              ? "; text can only be compared with other text, by == and !="
              : "; take one number from it with [0], len, sum, min or max";
    }
    return new InputException(
        name + ": column '" + column.name() + "' is of type " + column.type() + advice);
  }

  /** Fills the blocks with the table's rows, until they want no more. */
  protected abstract void scan(Blocks blocks) throws IOException;
}
