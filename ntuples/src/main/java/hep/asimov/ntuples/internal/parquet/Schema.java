package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.columnar.ColumnarTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The columns of a Parquet file. A member of a structure is called "outer.inner". */
final class Schema {
  // Fields of SchemaElement.
  private static final int REPETITION = 3;
  private static final int NAME = 4;
  private static final int CHILDREN = 5;

  private static final int OPTIONAL = 1;
  private static final int REPEATED = 2;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_NAME_LENGTH = 1000;

  /** A stored column; {@code level} is the definition level of a value that is present. */
  record Leaf(String name, LeafType type, int level) {}

  private final Struct.Items elements;
  private final List<Leaf> leaves = new ArrayList<>();
  private int next;

  private Schema(Struct.Items elements) {
    this.elements = elements;
  }

  /** The leaves, in the order of a row group's chunks. */
  static List<Leaf> leaves(Struct.Items elements) throws IOException {
    Schema schema = new Schema(elements);
    schema.readChildren(elements.get(schema.next++), "", 0, false, 0);
    check(schema.next == elements.size(), "the schema has elements left over");
    return schema.leaves;
  }

  /** Inside a list, {@code path} stays the name of the list. */
  private void readChildren(Struct group, String path, int level, boolean inList, int depth)
      throws IOException {
    check(depth < MAX_DEPTH && path.length() < MAX_NAME_LENGTH, "the schema is nested too deep");
    for (int left = group.int32(CHILDREN, 0); left > 0; left--) {
      Struct element = elements.get(next++);
      int repetition = element.int32(REPETITION);
      check(repetition >= 0 && repetition <= REPEATED, "a column has an unknown repetition");
      boolean isGroup = element.int32(CHILDREN, 0) > 0;
      boolean list = inList || repetition == REPEATED;
      String own = path.isEmpty() ? element.text(NAME) : path + "." + element.text(NAME);
      String name = inList || (list && isGroup && !path.isEmpty()) ? path : own;
      int childLevel = repetition == OPTIONAL ? level + 1 : level;
      if (isGroup) {
        readChildren(element, name, childLevel, list, depth + 1);
      } else {
        LeafType type = LeafType.of(element);
        leaves.add(
            new Leaf(name, list ? LeafType.other("list of " + type.label()) : type, childLevel));
        ColumnarTable.checkColumnCount(leaves.size());
      }
    }
  }
}
