package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The schema of an RNTuple, flattened. A member of a record, or of a collection of them, is
 * "outer.inner".
 */
final class RNTupleSchema {
  private static final int PLAIN = 0;
  private static final int COLLECTION = 1;
  private static final int RECORD = 2;
  private static final int IS_REPETITIVE = 1;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_NAME_LENGTH = 1000;

  /**
   * A field as a column.
   *
   * @param wrappers what its values lie in, from the outermost
   * @param representations in each cluster, its values are stored in one of these
   * @param single whether they are floats of 32 bits
   */
  record Flat(
      Column column, List<Wrapper> wrappers, List<RNTupleColumn> representations, boolean single) {}

  /** A collection or an optional value, with its offsets, or else an array of a fixed length. */
  record Wrapper(List<RNTupleColumn> offsets, boolean optional, long length) {}

  /** {@code length} is that of a fixed array, and otherwise -1. */
  private record Field(
      String name,
      String type,
      int role,
      long length,
      List<Field> children,
      List<RNTupleColumn> columns) {}

  private final List<Field> fields = new ArrayList<>();
  private final List<Field> top = new ArrayList<>();
  private final List<RNTupleColumn> columns = new ArrayList<>();

  /** Adds the schema in the header, or its extension in the footer. */
  void read(Bytes in) throws IOException {
    for (Bytes record : RNTupleFrames.list(in)) {
      readField(record);
      Limits.checkColumns(fields.size());
    }
    for (Bytes record : RNTupleFrames.list(in)) {
      RNTupleColumn column = RNTupleColumn.read(columns.size(), record);
      columns.add(column);
      item(fields, column.field()).columns.add(column);
    }
    for (Bytes alias : RNTupleFrames.list(in)) {
      RNTupleColumn column = item(columns, alias.int32());
      item(fields, alias.int32()).columns.add(column);
    }
  }

  List<Flat> flatten() throws FormatException {
    List<Flat> flat = new ArrayList<>();
    for (Field field : top) {
      flatten(field, field.name, List.of(), flat, 0);
    }
    return flat;
  }

  private void readField(Bytes in) throws IOException {
    in.skip(2 * Integer.BYTES); // The versions of the field and of its type.
    int parent = in.int32();
    int role = in.uint16();
    boolean repetitive = (in.uint16() & IS_REPETITIVE) != 0;
    String name = RNTupleFrames.string(in);
    String type = RNTupleFrames.string(in);
    long length = -1;
    if (repetitive) {
      RNTupleFrames.string(in); // The type's alias.
      RNTupleFrames.string(in); // The description.
      length = Math.max(0, in.int64());
    }
    Field field = new Field(name, type, role, length, new ArrayList<>(), new ArrayList<>());
    (parent == fields.size() ? top : item(fields, parent).children).add(field);
    fields.add(field);
  }

  private static void flatten(
      Field field, String name, List<Wrapper> outer, List<Flat> flat, int depth)
      throws FormatException {
    check(depth < MAX_DEPTH && name.length() < MAX_NAME_LENGTH, "the schema is nested too deep");
    List<Wrapper> wrappers = new ArrayList<>(outer);
    boolean collection =
        field.role == COLLECTION
            && !field.columns.isEmpty()
            && field.columns.stream().allMatch(one -> one.isReadable() && one.holdsOffsets());
    if (collection) {
      wrappers.add(
          new Wrapper(field.columns, field.type.matches("std::(optional|unique_ptr)<.*"), 0));
    } else if (field.length >= 0) {
      wrappers.add(new Wrapper(List.of(), false, field.length));
    }
    boolean wraps =
        field.children.size() == 1
            && (collection || (field.role == PLAIN && field.columns.isEmpty()));
    if (!wraps && field.role != RECORD) {
      flat.add(leaf(field, name, wrappers));
      return;
    }
    int first = flat.size();
    for (Field child : field.children) {
      // What is wrapped and a base class have no names of their own.
      boolean unnamed = wraps || child.name.startsWith(":");
      flatten(child, unnamed ? name : name + "." + child.name, wrappers, flat, depth + 1);
    }
    if (wrappers.size() > outer.size() && !field.type.isEmpty() && flat.size() == first + 1) {
      Flat only = flat.get(first);
      if (outer.isEmpty() && only.column.name().equals(name)) {
        Column column = new Column(name, field.type, only.column.kind());
        flat.set(first, new Flat(column, only.wrappers, only.representations, only.single));
      }
    }
  }

  private static Flat leaf(Field field, String name, List<Wrapper> wrappers) {
    boolean counts = field.type.contains("RNTupleCardinality");
    List<Wrapper> arrays = wrappers.stream().filter(wrapper -> !wrapper.optional).toList();
    // A matrix of fixed size is read row by row, but other arrays of arrays are not.
    double size =
        arrays.stream().mapToDouble(one -> (double) one.length).reduce(1, (a, b) -> a * b);
    boolean flat =
        (size > 0 && size <= ColumnBuffer.MAX_CELLS)
            || (arrays.size() == 1 && !arrays.get(0).offsets.isEmpty());
    ColumnKind kind = null;
    if (field.role == PLAIN
        && !field.columns.isEmpty()
        && field.columns.stream().allMatch(RNTupleColumn::isReadable)) {
      if (field.type.equals("std::string")) {
        kind = arrays.isEmpty() ? ColumnKind.TEXT : null;
      } else if (flat && field.columns.stream().allMatch(one -> one.holdsOffsets() == counts)) {
        kind = arrays.isEmpty() ? ColumnKind.NUMBER : ColumnKind.ARRAY;
      }
    }
    String untyped = field.role == COLLECTION ? "collection" : "object";
    String type = (field.type.isEmpty() ? untyped : field.type) + "[]".repeat(arrays.size());
    return new Flat(
        new Column(name, type, kind), wrappers, field.columns, field.type.equals("float"));
  }

  private static <T> T item(List<T> list, int index) throws FormatException {
    check(index >= 0 && index < list.size(), "the schema refers to something that is not there");
    return list.get(index);
  }
}
