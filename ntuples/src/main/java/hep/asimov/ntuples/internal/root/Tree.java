package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A TTree as a table: one column for each leaf. */
final class Tree implements ColumnStore {
  /** What Geant4 writes. */
  private static final int OLD_VERSION = 5;

  private static final int OLDEST_WIDE_VERSION = 16;
  private static final int NEWEST_VERSION = 20;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_ENTRY_BYTES = 16 << 20;

  /** A leaf, {@code offset} bytes into entries of {@code stride} bytes. */
  private record Slot(
      String parent,
      String name,
      Leaf leaf,
      EntryFormat format,
      Baskets baskets,
      long offset,
      long stride) {}

  private final RandomFile file;
  private final ClassDescriptions classes;
  private final long entries;
  private final List<Slot> slots = new ArrayList<>();
  private final BasketQueue queue = new BasketQueue();
  private int branches;

  Tree(RandomFile file, Key key, ClassDescriptions classes) throws IOException {
    this.file = file;
    this.classes = classes;
    ObjectStream in = new ObjectStream(Bytes.big(key.payload(file).whole()), key.headerSize());
    if (!key.className().equals("TTree")) {
      in.begin();
    }
    entries = readToBranches(in);
    for (ObjectStream.Pointee branch : in.objects().values()) {
      add(branch, "", 0);
    }
  }

  /** Reads the members before the branches, and returns the count of entries. */
  private static long readToBranches(ObjectStream in) throws IOException {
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

  private void add(ObjectStream.Pointee object, String parent, int depth) throws IOException {
    check(depth < MAX_DEPTH, "the branches form a loop");
    Limits.checkColumns(Math.max(++branches, slots.size()));
    Branch branch = Branch.read(object);
    if (branch == null) {
      return;
    }
    if (branch.children().isEmpty()) {
      addLeaves(branch, parent);
    }
    for (ObjectStream.Pointee child : branch.children()) {
      add(child, depth == 0 ? branch.name() : parent, depth + 1);
    }
  }

  private void addLeaves(Branch branch, String parent) {
    ClassMember member = branch.member();
    List<EntryFormat> formats =
        branch.leaves().stream()
            .map(leaf -> member == null ? leaf.format() : member.format(leaf, classes))
            .toList();
    long stride = formats.stream().mapToLong(EntryFormat::bytes).sum();
    boolean fixed = formats.stream().allMatch(one -> one.bytes() > 0) && stride <= MAX_ENTRY_BYTES;
    long offset = 0;
    for (int i = 0; i < formats.size(); i++) {
      EntryFormat format = formats.get(i);
      String name =
          branch.name() + (formats.size() == 1 ? "" : "." + branch.leaves().get(i).name());
      String obstacle = branch.obstacle();
      if (obstacle.isEmpty() && format.kind() != null) {
        if (!fixed && formats.size() > 1) {
          obstacle = format.label() + " in a leaf list of varying size";
        } else if (branch.entries() != entries) {
          obstacle =
              format.label() + " with " + branch.entries() + " entries in a tree of " + entries;
        }
      }
      EntryFormat usable = obstacle.isEmpty() ? format : EntryFormat.unreadable(obstacle);
      slots.add(
          new Slot(parent, name, branch.leaves().get(i), usable, branch.baskets(), offset, stride));
      offset += format.bytes();
    }
  }

  /** Members of two split objects may share a name; those take their object's name in front. */
  @Override
  public List<Column> columns() {
    Map<String, Long> uses =
        slots.stream().collect(Collectors.groupingBy(Slot::name, Collectors.counting()));
    List<String> names = new ArrayList<>();
    for (Slot slot : slots) {
      boolean plain = slot.name.startsWith(slot.parent) || uses.getOrDefault(slot.name, 0L) == 1;
      names.add(plain ? slot.name : slot.parent + "." + slot.name);
    }
    Set<String> taken = new HashSet<>(names);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      EntryFormat format = slots.get(i).format;
      String name = names.get(i);
      // A member's branch has its sizes in its name, as in "fTau[5]".
      int sizes = format.kind() == ColumnKind.ARRAY && name.endsWith("]") ? name.indexOf('[') : 0;
      String bare = sizes > 0 ? name.substring(0, sizes) : name;
      columns.add(new Column(taken.contains(bare) ? name : bare, format.label(), format.kind()));
    }
    return Column.distinct(columns);
  }

  @Override
  public long rows() {
    return entries;
  }

  @Override
  public Pages pages(int column, long firstRow) {
    Slot slot = slots.get(column);
    return slot.baskets.pages(
        file,
        slot.format,
        slot.offset,
        slot.stride,
        firstRow,
        new Counter(slot.leaf.counter()),
        queue);
  }

  /** The leaf that counts an array's elements. It is read only for a basket without offsets. */
  private final class Counter implements Baskets.Counts {
    private final String leaf;
    private final ColumnBuffer last = new ColumnBuffer(ColumnKind.NUMBER);
    private @Nullable Pages pages;
    private Page page = Page.unread(0);
    private long pageEnd;
    private long next;

    Counter(String leaf) {
      this.leaf = leaf;
    }

    @Override
    public long of(long entry) throws IOException {
      if (pages == null) {
        int[] found =
            IntStream.range(0, slots.size())
                .filter(
                    i ->
                        slots.get(i).leaf.name().equals(leaf)
                            && slots.get(i).format.kind() == ColumnKind.NUMBER)
                .toArray();
        if (found.length != 1) {
          throw FormatException.unsupported("an array with neither offsets nor one counting leaf");
        }
        pages = pages(found[0], 0);
      }
      for (; next <= entry; next++) {
        while (next >= pageEnd) {
          Page turned = pages.next();
          if (turned == null) {
            throw FormatException.damaged("an array's counting leaf ends early");
          }
          page = turned;
          pageEnd += page.rows();
        }
        last.clear();
        page.cells().read(last, 1);
      }
      return (long) last.numbers()[0];
    }
  }
}
