package hep.asimov.aida;

import hep.aida.IManagedObject;
import hep.aida.ITuple;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.Names;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An AIDA tuple as a table of events. Nothing is copied until it is read. Reading moves the tuple's
 * one cursor, so nothing else may read or fill the tuple meanwhile.
 */
public final class LiveTuple implements Ntuple {
  private static final int BLOCK_ROWS = 8192;

  private final ITuple tuple;

  private LiveTuple(ITuple tuple) {
    this.tuple = tuple;
  }

  /** Columns of any numeric type can be read, and boolean ones as 0 and 1. */
  public static LiveTuple of(ITuple tuple) {
    return new LiveTuple(tuple);
  }

  @Override
  public String name() {
    return "tuple '" + (tuple instanceof IManagedObject named ? named.name() : tuple.title()) + "'";
  }

  @Override
  public List<String> columnNames() {
    return IntStream.range(0, tuple.columns())
        .filter(column -> cell(column).isPresent())
        .mapToObj(tuple::columnName)
        .toList();
  }

  @Override
  public void read(List<String> columns, Predicate<Columns> sink) {
    List<DoubleSupplier> cells = columns.stream().map(this::cell).toList();
    double[][] buffer = new double[cells.size()][BLOCK_ROWS];
    int done = 0;
    int rows;
    tuple.start();
    do {
      Cancellation.check();
      for (rows = 0; rows < BLOCK_ROWS && tuple.next(); rows++) {
        for (int c = 0; c < buffer.length; c++) {
          buffer[c][rows] = cells.get(c).getAsDouble();
        }
      }
      if (rows > 0 && !sink.test(block(columns, buffer, done, rows))) {
        return;
      }
      done += rows;
      requireCursorUntouched(done, rows < BLOCK_ROWS);
    } while (rows == BLOCK_ROWS);
  }

  private void requireCursorUntouched(int done, boolean atEnd) {
    int expected = tuple.rows();
    // A tuple that does not know its length says −1.
    if (expected >= 0 && (atEnd ? done != expected : done > expected)) {
      throw new InputException(
          name()
              + ": it has "
              + expected
              + " rows but gave "
              + done
              + "; something else read or filled it at the same time");
    }
  }

  private Columns block(List<String> columns, double[][] buffer, int before, int rows) {
    Map<String, double[]> values = new LinkedHashMap<>();
    for (int c = 0; c < buffer.length; c++) {
      values.put(columns.get(c), Arrays.copyOf(buffer[c], rows));
    }
    String name = name();
    return Columns.of(name, rows, values, row -> name + ", row " + (before + row + 1));
  }

  private DoubleSupplier cell(String wanted) {
    List<String> all = IntStream.range(0, tuple.columns()).mapToObj(tuple::columnName).toList();
    int column = Names.columnIndex(name(), wanted, all);
    String type = tuple.columnType(column).getSimpleName();
    return cell(column)
        .orElseThrow(
            () ->
                new InputException(
                    name() + ": column '" + wanted + "' is of type " + type + ", not a number"));
  }

  /** AIDA's getters do not convert: each serves its own type alone. */
  private Optional<DoubleSupplier> cell(int column) {
    Class<?> type = tuple.columnType(column);
    if (Number.class.isAssignableFrom(type)) {
      return Optional.of(
          () -> tuple.getObject(column) instanceof Number n ? n.doubleValue() : Double.NaN);
    }
    return switch (type.getName()) {
      case "double" -> Optional.of(() -> tuple.getDouble(column));
      case "float" -> Optional.of(() -> tuple.getFloat(column));
      case "long" -> Optional.of(() -> (double) tuple.getLong(column));
      case "int" -> Optional.of(() -> tuple.getInt(column));
      case "short" -> Optional.of(() -> tuple.getShort(column));
      case "byte" -> Optional.of(() -> tuple.getByte(column));
      case "boolean" -> Optional.of(() -> tuple.getBoolean(column) ? 1 : 0);
      default -> Optional.empty();
    };
  }
}
