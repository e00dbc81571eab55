package hep.asimov.aida;

import hep.aida.ITuple;
import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Blocks;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A live tuple with the columns that it has at this moment. */
final class LiveTable extends Table {
  private final ITuple tuple;
  private final List<Cell> cells;

  /**
   * {@code number} reads the tuple's row, or for an array that of the tuple nested at {@code
   * index}.
   */
  private record Cell(Column column, int index, @Nullable ToDoubleFunction<ITuple> number) {}

  LiveTable(String name, ITuple tuple) {
    this(name, tuple, cells(tuple));
  }

  private LiveTable(String name, ITuple tuple, List<Cell> cells) {
    super(name, cells.stream().map(Cell::column).toList());
    this.tuple = tuple;
    this.cells = cells;
  }

  @Override
  protected void scan(Blocks blocks) throws IOException {
    int[] sources = blocks.sources();
    long done = 0;
    tuple.start();
    // A tuple that does not know its length says −1.
    int expected = tuple.rows();
    while ((expected < 0 || done <= expected) && tuple.next()) {
      for (int slot = 0; slot < sources.length; slot++) {
        read(cells.get(sources[slot]), blocks.buffer(slot));
      }
      done++;
      if (!blocks.endRow()) {
        return;
      }
    }
    if (expected >= 0 && (done != expected || done != tuple.rows())) {
      throw new FormatException(
          "it has %s rows but gave %s; something else read or filled it at the same time"
              .formatted(tuple.rows(), done));
    }
    blocks.finish();
  }

  private void read(Cell cell, ColumnBuffer out) throws FormatException {
    if (cell.number == null) {
      out.addText(Objects.requireNonNullElse(tuple.getString(cell.index), ""));
    } else if (out.kind() == ColumnKind.NUMBER) {
      out.add(cell.number.applyAsDouble(tuple));
    } else {
      // getTuple gives the rows that are being filled, not those under the cursor.
      ITuple nested = (ITuple) tuple.getObject(cell.index);
      nested.start();
      while (nested.next()) {
        out.add(cell.number.applyAsDouble(nested));
      }
      out.endArray();
    }
  }

  private static List<Cell> cells(ITuple tuple) {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < tuple.columns(); i++) {
      String name = tuple.columnName(i);
      Class<?> type = tuple.columnType(i);
      ITuple nested = ITuple.class.isAssignableFrom(type) ? tuple.findTuple(i) : null;
      if (nested == null) {
        ToDoubleFunction<ITuple> number = getter(type, i);
        ColumnKind kind =
            number != null ? ColumnKind.NUMBER : type == String.class ? ColumnKind.TEXT : null;
        cells.add(new Cell(new Column(name, type.getSimpleName(), kind), i, number));
        continue;
      }
      for (int j = 0; j < nested.columns(); j++) {
        ToDoubleFunction<ITuple> number = getter(nested.columnType(j), j);
        boolean vector = nested.columns() == 1 && nested.columnName(j).equals(name);
        Column column =
            new Column(
                vector ? name : name + "." + nested.columnName(j),
                nested.columnType(j).getSimpleName() + "[]",
                number == null ? null : ColumnKind.ARRAY);
        cells.add(new Cell(column, i, number));
      }
    }
    return cells;
  }

  /** AIDA's getters do not convert: each serves its own type alone. */
  private static @Nullable ToDoubleFunction<ITuple> getter(Class<?> type, int column) {
    if (Number.class.isAssignableFrom(type)) {
      return row -> row.getObject(column) instanceof Number n ? n.doubleValue() : Double.NaN;
    }
    return switch (type.getName()) {
      case "double" -> row -> row.getDouble(column);
      case "float" -> row -> row.getFloat(column);
      case "long" -> row -> (double) row.getLong(column);
      case "int" -> row -> row.getInt(column);
      case "short" -> row -> row.getShort(column);
      case "byte" -> row -> row.getByte(column);
      case "boolean" -> row -> row.getBoolean(column) ? 1 : 0;
      default -> null;
    };
  }
}
