package hep.asimov.data;

import hep.asimov.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A table of events whose columns can be read, any number of times, in blocks of rows. */
public interface Ntuple {
  /** How messages refer to this table, such as its file name. */
  String name();

  /** The columns that can be read as numbers. */
  List<String> columnNames();

  /**
   * Hands the rows, in order and in blocks, to {@code sink} until it returns false. Each block
   * holds just the given columns, under the given names, and may be kept. An empty cell is NaN.
   *
   * @throws InputException if a column is missing or not numeric, or the data are damaged
   */
  void read(List<String> columns, Predicate<Columns> sink);

  /** Every column that can be read, arrays and text too. */
  default Map<String, ColumnKind> columnKinds() {
    return Names.asNumbers(columnNames());
  }

  /**
   * As {@link #read(List, Predicate)}, for columns of any kind. A missing array is empty, and so is
   * missing text.
   *
   * @throws InputException if a column is missing or of another kind, or the data are damaged
   */
  default void read(Map<String, ColumnKind> columns, Predicate<Columns> sink) {
    columns.forEach(
        (column, kind) -> {
          if (kind != ColumnKind.NUMBER) {
            throw new InputException(name() + ": column '" + column + "' holds no arrays or text");
          }
        });
    read(List.copyOf(columns.keySet()), sink);
  }

  /** All rows of the given columns. */
  default Columns read(List<String> columns) {
    List<Columns> blocks = new ArrayList<>();
    read(columns, blocks::add);
    return Columns.concatenate(name(), columns, blocks);
  }
}
