package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a Parquet file. A member of a structure, or of a list of them, is "outer.inner".
 */
final class Schema {
  // Fields of SchemaElement.
  private static final int REPETITION = 3;
  private static final int NAME = 4;
  private static final int CHILDREN = 5;
  private static final int CONVERTED_TYPE = 6;
  private static final int LOGICAL_TYPE = 10;

  /** Its number both as a converted and as a logical type. */
  private static final int LIST = 3;

  private static final int OPTIONAL = 1;
  private static final int REPEATED = 2;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_NAME_LENGTH = 1000;

  /**
   * A stored column.
   *
   * @param level the definition level of a value that is present
   * @param lists how many lists it lies in
   * @param elementLevel the least definition level of an element of its list, null or not
   */
  record Leaf(String name, LeafType type, int level, int lists, int elementLevel) {
    boolean isList() {
      return lists > 0;
    }

    String label() {
      return "list of ".repeat(lists) + type.label();
    }

    @Nullable ColumnKind kind() {
      if (lists == 0) {
        return type.kind();
      }
      return lists == 1 && type.kind() == ColumnKind.NUMBER ? ColumnKind.ARRAY : null;
    }
  }

  /** Where a group stands; {@code unnamed} counts the levels below it that only wrap a list. */
  private record Place(
      String path, int level, int lists, int elementLevel, int unnamed, int depth) {}

  private final ThriftStruct.Items elements;
  private final List<Leaf> leaves = new ArrayList<>();
  private int next;

  private Schema(ThriftStruct.Items elements) {
    this.elements = elements;
  }

  /** The leaves, in the order of a row group's chunks. */
  static List<Leaf> leaves(ThriftStruct.Items elements) throws IOException {
    Schema schema = new Schema(elements);
    schema.readChildren(elements.get(schema.next++), new Place("", 0, 0, 0, 0, 0));
    check(schema.next == elements.size(), "the schema has elements left over");
    return schema.leaves;
  }

  private void readChildren(ThriftStruct group, Place outer) throws IOException {
    check(
        outer.depth < MAX_DEPTH && outer.path.length() < MAX_NAME_LENGTH,
        "the schema is nested too deep");
    for (int left = group.int32(CHILDREN, 0); left > 0; left--) {
      ThriftStruct element = elements.get(next++);
      int repetition = element.int32(REPETITION);
      check(repetition >= 0 && repetition <= REPEATED, "a column has an unknown repetition");
      String own = element.text(NAME);
      String name =
          outer.unnamed > 0 ? outer.path : outer.path.isEmpty() ? own : outer.path + "." + own;
      int level = repetition >= OPTIONAL ? outer.level + 1 : outer.level;
      int lists = repetition == REPEATED ? outer.lists + 1 : outer.lists;
      int elementLevel = repetition == REPEATED ? level : outer.elementLevel;
      int children = element.int32(CHILDREN, 0);
      if (children > 0) {
        // Older writers repeat a structure itself, not a wrapper around it.
        boolean wraps =
            outer.unnamed == 2 && children == 1 && !own.equals("array") && !own.endsWith("_tuple");
        int unnamed = isList(element) ? 2 : wraps ? 1 : 0;
        readChildren(
            element, new Place(name, level, lists, elementLevel, unnamed, outer.depth + 1));
      } else {
        leaves.add(new Leaf(name, LeafType.of(element), level, lists, elementLevel));
        Limits.checkColumns(leaves.size());
      }
    }
  }

  private static boolean isList(ThriftStruct group) throws IOException {
    return group.int32(CONVERTED_TYPE, -1) == LIST
        || (group.has(LOGICAL_TYPE) && group.struct(LOGICAL_TYPE).choice() == LIST);
  }
}
