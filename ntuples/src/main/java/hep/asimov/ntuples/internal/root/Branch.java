package hep.asimov.ntuples.internal.root;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A TBranch or TBranchElement.
 *
 * @param obstacle what the branch holds if its leaves cannot be read; otherwise empty
 * @param member what it holds, if it is a TBranchElement
 */
record Branch(
    String name,
    long entries,
    List<ObjectStream.Pointee> children,
    List<Leaf> leaves,
    Baskets baskets,
    String obstacle,
    @Nullable ClassMember member) {
  private static final int OLDEST_VERSION = 8;
  private static final int NEWEST_VERSION = 13;

  /** Null for a class of branch that is not known. */
  static @Nullable Branch read(ObjectStream.Pointee object) throws IOException {
    ObjectStream in = object.in();
    return switch (object.className()) {
      case "TBranch" -> readBase(in);
      case "TBranchElement" -> readElement(in);
      case "TBranchObject", "TBranchSTL" -> {
        in.begin();
        yield readBase(in).blockedBy("object");
      }
      default -> null;
    };
  }

  private Branch blockedBy(String what) {
    return new Branch(name, entries, children, leaves, baskets, what, member);
  }

  private static Branch readElement(ObjectStream in) throws IOException {
    int version = in.begin().version();
    Branch branch = readBase(in);
    Bytes bytes = in.bytes;
    String className = Key.string(bytes);
    int checksum = 0;
    if (version >= 8) {
      Key.string(bytes); // fParentName.
      Key.string(bytes); // fClonesName.
      checksum = bytes.int32();
    } else if (version != 1) {
      return branch.blockedBy("TBranchElement of version " + version);
    }
    int classVersion = version >= 10 ? bytes.uint16() : bytes.int32();
    ClassMember member =
        new ClassMember(className, checksum, classVersion, bytes.int32(), bytes.int32());
    return new Branch(
        branch.name,
        branch.entries,
        branch.children,
        branch.leaves,
        branch.baskets,
        branch.obstacle,
        member);
  }

  private static Branch readBase(ObjectStream in) throws IOException {
    ObjectStream.Part part = in.begin();
    int version = part.version();
    if (version < OLDEST_VERSION || version > NEWEST_VERSION || version == 9) {
      throw FormatException.unsupported("TBranch version " + version);
    }
    boolean old = version == OLDEST_VERSION;
    Bytes bytes = in.bytes;
    String name = in.named().get(0);
    in.skipPart(); // TAttFill.
    bytes.skip(3 * Integer.BYTES); // fCompress, fBasketSize and fEntryOffsetLen.
    int written = bytes.int32();
    bytes.skip(old ? Integer.BYTES : Long.BYTES); // fEntryNumber.
    if (version >= 13) {
      in.skipPart(); // fIOFeatures.
    }
    bytes.skip(Integer.BYTES); // fOffset.
    long capacity = bytes.int32();
    bytes.skip(Integer.BYTES); // fSplitLevel.
    long entries = old ? (long) bytes.float64() : bytes.int64();
    long firstEntry = version >= 11 ? bytes.int64() : 0;
    bytes.skip(2 * Long.BYTES); // fTotBytes and fZipBytes.
    List<ObjectStream.Pointee> children = List.copyOf(in.objects().values());
    List<Leaf> leaves = new ArrayList<>();
    for (ObjectStream.Pointee leaf : in.objects().values()) {
      leaves.add(Leaf.read(leaf));
    }
    Map<Integer, ObjectStream.Pointee> embedded = in.objects();
    bytes.skip(bytes.uint8() == 0 ? 0 : capacity * Integer.BYTES); // fBasketBytes.
    Baskets.Numbers starts = Baskets.Numbers.read(bytes, capacity, !old);
    Baskets.Numbers positions = Baskets.Numbers.read(bytes, capacity, !old);
    boolean elsewhere = !Key.string(bytes).isEmpty();
    in.finish(part);
    Baskets baskets = new Baskets(written, starts, positions, embedded);
    Branch branch = new Branch(name, entries, children, leaves, baskets, "", null);
    if (firstEntry != 0) {
      return branch.blockedBy("branch that starts at entry " + firstEntry);
    }
    return elsewhere ? branch.blockedBy("branch kept in another file") : branch;
  }
}
