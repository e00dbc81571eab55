package hep.asimov.aida;

import hep.aida.IManagedObject;
import hep.aida.ITuple;
import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * An AIDA tuple as a table of events. Nothing is copied until it is read. Reading moves the tuple's
 * one cursor, so nothing else may read or fill the tuple meanwhile.
 */
public final class LiveTuple implements Ntuple {
  private final ITuple tuple;

  private LiveTuple(ITuple tuple) {
    this.tuple = tuple;
  }

  /**
   * Columns of any numeric type can be read, boolean ones as 0 and 1, and strings. A column of a
   * nested tuple is an array called "outer.inner".
   */
  public static LiveTuple of(ITuple tuple) {
    return new LiveTuple(tuple);
  }

  @Override
  public String name() {
    return "tuple '" + (tuple instanceof IManagedObject named ? named.name() : tuple.title()) + "'";
  }

  @Override
  public List<String> columnNames() {
    return new LiveTable(name(), tuple).columnNames();
  }

  @Override
  public Map<String, ColumnKind> columnKinds() {
    return new LiveTable(name(), tuple).columnKinds();
  }

  @Override
  public void read(List<String> columns, Predicate<Columns> sink) {
    new LiveTable(name(), tuple).read(columns, sink);
  }

  @Override
  public void read(Map<String, ColumnKind> columns, Predicate<Columns> sink) {
    new LiveTable(name(), tuple).read(columns, sink);
  }
}
