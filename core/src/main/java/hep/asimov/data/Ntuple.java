package hep.asimov.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A table of events whose numeric columns can be read, any number of times, in blocks of rows. */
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

  /** All rows of the given columns. */
  default Columns read(List<String> columns) {
    List<Columns> blocks = new ArrayList<>();
    read(columns, blocks::add);
    return Columns.concatenate(name(), columns, blocks);
  }
}
