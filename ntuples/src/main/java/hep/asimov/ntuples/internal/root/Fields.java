package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnarTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The schema of an RNTuple, flattened. A member of a record is called "outer.inner". */
final class Fields {
  private static final int PLAIN = 0;
  private static final int COLLECTION = 1;
  private static final int RECORD = 2;
  private static final int IS_REPETITIVE = 1;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_NAME_LENGTH = 1000;

  /** A field as a column; it is stored in one of {@code representations} in each cluster. */
  record Flat(Column column, List<StoredColumn> representations) {}

  private record Field(
      String name,
      String type,
      int role,
      boolean repetitive,
      List<Field> children,
      List<StoredColumn> columns) {}

  private final List<Field> fields = new ArrayList<>();
  private final List<Field> top = new ArrayList<>();
  private final List<StoredColumn> columns = new ArrayList<>();

  /** Adds the schema in the header, or its extension in the footer. */
  void read(Bytes in) throws IOException {
    for (Bytes record : Frames.list(in)) {
      readField(record);
      ColumnarTable.checkColumnCount(fields.size());
    }
    for (Bytes record : Frames.list(in)) {
      StoredColumn column = StoredColumn.read(columns.size(), record);
      columns.add(column);
      item(fields, column.field()).columns.add(column);
    }
    for (Bytes alias : Frames.list(in)) {
      StoredColumn column = item(columns, alias.int32());
      item(fields, alias.int32()).columns.add(column);
    }
  }

  List<Flat> flatten() throws FormatException {
    List<Flat> flat = new ArrayList<>();
    for (Field field : top) {
      flatten(field, field.name, flat, 0);
    }
    return flat;
  }

  private void readField(Bytes in) throws IOException {
    in.skip(2 * Integer.BYTES); // The versions of the field and of its type.
    int parent = in.int32();
    int role = in.uint16();
    boolean repetitive = (in.uint16() & IS_REPETITIVE) != 0;
    String name = Frames.string(in);
    String type = Frames.string(in);
    Field field = new Field(name, type, role, repetitive, new ArrayList<>(), new ArrayList<>());
    (parent == fields.size() ? top : item(fields, parent).children).add(field);
    fields.add(field);
  }

  private static void flatten(Field field, String name, List<Flat> flat, int depth)
      throws FormatException {
    check(depth < MAX_DEPTH && name.length() < MAX_NAME_LENGTH, "the schema is nested too deep");
    boolean plain = field.role == PLAIN && !field.repetitive;
    boolean wrapper = plain && field.columns.isEmpty() && field.children.size() == 1;
    if (wrapper || (field.role == RECORD && !field.repetitive)) {
      for (Field child : field.children) {
        // What an enum wraps and a base class have no names of their own.
        boolean unnamed = wrapper || child.name.startsWith(":");
        flatten(child, unnamed ? name : name + "." + child.name, flat, depth + 1);
      }
      return;
    }
    boolean counts = field.type.contains("RNTupleCardinality");
    boolean numeric =
        plain
            && !field.columns.isEmpty()
            && field.columns.stream().allMatch(c -> c.isReadable() && c.holdsOffsets() == counts);
    String untyped = field.role == COLLECTION ? "collection" : "object";
    String type = field.type.isEmpty() ? untyped : field.type;
    flat.add(new Flat(new Column(name, type, numeric), field.columns));
  }

  private static <T> T item(List<T> list, int index) throws FormatException {
    check(index >= 0 && index < list.size(), "the schema refers to something that is not there");
    return list.get(index);
  }
}
