package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.ColumnarTable;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A TTree as a table: one column for each leaf, readable where it is one number an entry. */
final class Tree implements ColumnStore {
  /** What Geant4 writes. */
  private static final int OLD_VERSION = 5;

  private static final int OLDEST_WIDE_VERSION = 16;
  private static final int NEWEST_VERSION = 20;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_ENTRY_BYTES = 16 << 20;

  /** A leaf, {@code offset} bytes into entries of {@code stride} bytes. */
  private record Slot(
      String parent, String name, Leaf leaf, Baskets baskets, long offset, long stride) {}

  private final RandomFile file;
  private final long entries;
  private final List<Slot> slots = new ArrayList<>();
  private int branches;

  Tree(RandomFile file, Key key) throws IOException {
    this.file = file;
    Streamed in = new Streamed(Bytes.big(key.payload(file).whole()), key.headerSize());
    if (!key.className().equals("TTree")) {
      in.begin();
    }
    entries = readToBranches(in);
    for (Streamed.Pointee branch : in.objects().values()) {
      add(branch, "", 0);
    }
  }

  /** Reads the members before the branches, and returns the count of entries. */
  private static long readToBranches(Streamed in) throws IOException {
    int version = in.begin().version();
    if (version != OLD_VERSION && (version < OLDEST_WIDE_VERSION || version > NEWEST_VERSION)) {
      throw FormatException.unsupported("TTree version " + version);
    }
    for (int base = 0; base < 4; base++) {
      in.skipPart(); // TNamed, TAttLine, TAttFill and TAttMarker.
    }
    Bytes bytes = in.bytes;
    if (version == OLD_VERSION) {
      long entries = (long) bytes.float64();
      bytes.skip(3 * Double.BYTES + 7 * Integer.BYTES); // fTotBytes to fEstimate.
      return entries;
    }
    long entries = bytes.int64();
    int flushing = version >= 18 ? 1 : 0; // fFlushedBytes and fAutoFlush.
    bytes.skip((4L + flushing) * Long.BYTES); // fTotBytes to fWeight.
    bytes.skip((version >= 17 ? 4L : 3L) * Integer.BYTES); // To fDefaultEntryOffsetLen.
    long clusterRanges = version >= 19 ? bytes.int32() : 0;
    bytes.skip((5L + flushing) * Long.BYTES); // fMaxEntries to fEstimate.
    for (int array = 0; version >= 19 && array < 2; array++) {
      bytes.skip(bytes.uint8() == 0 ? 0 : clusterRanges * Long.BYTES);
    }
    if (version >= 20) {
      in.skipPart(); // fIOFeatures.
    }
    return entries;
  }

  private void add(Streamed.Pointee object, String parent, int depth) throws IOException {
    check(depth < MAX_DEPTH, "the branches form a loop");
    ColumnarTable.checkColumnCount(Math.max(++branches, slots.size()));
    Branch branch = Branch.read(object);
    if (branch == null) {
      return;
    }
    if (branch.children().isEmpty()) {
      addLeaves(branch, parent);
    }
    for (Streamed.Pointee child : branch.children()) {
      add(child, depth == 0 ? branch.name() : parent, depth + 1);
    }
  }

  private void addLeaves(Branch branch, String parent) {
    List<Leaf> leaves = branch.leaves();
    long stride = leaves.stream().mapToLong(Leaf::bytes).sum();
    boolean fixed = leaves.stream().allMatch(l -> l.bytes() > 0) && stride <= MAX_ENTRY_BYTES;
    long offset = 0;
    for (Leaf leaf : leaves) {
      String name = leaves.size() == 1 ? branch.name() : branch.name() + "." + leaf.name();
      String obstacle = branch.obstacle();
      if (obstacle.isEmpty() && leaf.scalar() != null) {
        if (!fixed) {
          obstacle = leaf.type() + " in a leaf list of varying size";
        } else if (branch.entries() != entries) {
          obstacle = leaf.type() + " with " + branch.entries() + " entries in a tree of " + entries;
        }
      }
      Leaf usable = obstacle.isEmpty() ? leaf : Leaf.other(name, obstacle);
      slots.add(new Slot(parent, name, usable, branch.baskets(), offset, stride));
      offset += leaf.bytes();
    }
  }

  /** Members of two split objects may share a name; those take their object's name in front. */
  @Override
  public List<Column> columns() {
    Map<String, Long> uses =
        slots.stream().collect(Collectors.groupingBy(Slot::name, Collectors.counting()));
    List<Column> columns = new ArrayList<>();
    for (Slot slot : slots) {
      boolean plain = slot.name.startsWith(slot.parent) || uses.getOrDefault(slot.name, 0L) == 1;
      String name = plain ? slot.name : slot.parent + "." + slot.name;
      columns.add(new Column(name, slot.leaf.type(), slot.leaf.scalar() != null));
    }
    return columns;
  }

  @Override
  public long rows() {
    return entries;
  }

  @Override
  public Pages pages(int column, long firstRow) {
    Slot slot = slots.get(column);
    return slot.baskets.pages(file, slot.leaf, slot.offset, slot.stride, firstRow);
  }
}
