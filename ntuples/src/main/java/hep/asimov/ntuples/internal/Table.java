package hep.asimov.ntuples.internal;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.Names;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What all readers share: finding the columns that were asked for, and wording failures. */
public abstract class Table implements Ntuple {
  public static final int MAX_COLUMNS = 100_000;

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
  public final void read(List<String> wanted, Predicate<Columns> sink) {
    int[] named =
        IntStream.range(0, columns.size()).filter(i -> !columns.get(i).name().isEmpty()).toArray();
    List<String> known = Arrays.stream(named).mapToObj(i -> columns.get(i).name()).toList();
    Map<String, Integer> indices = new LinkedHashMap<>();
    for (String column : wanted) {
      int index = named[Names.columnIndex(name, column, known)];
      requireNumeric(columns.get(index));
      indices.put(column, index);
    }
    try {
      scan(new Blocks(name, indices, sink));
    } catch (IOException e) {
      throw Failures.reading(name, e);
    }
  }

  protected void requireNumeric(Column column) {
    if (!column.numeric()) {
      throw new InputException(
          name
              + ": column '"
              + column.name()
              + "' is of type "
              + column.type()
              + "; only columns with one plain number a row can be read");
    }
  }

  /** Fills the blocks with the table's rows, until they want no more. */
  protected abstract void scan(Blocks blocks) throws IOException;
}
