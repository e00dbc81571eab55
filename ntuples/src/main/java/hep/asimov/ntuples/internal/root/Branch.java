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
 */
record Branch(
    String name,
    long entries,
    List<Streamed.Pointee> children,
    List<Leaf> leaves,
    Baskets baskets,
    String obstacle) {
  private static final int OLDEST_VERSION = 8;
  private static final int NEWEST_VERSION = 13;

  /** Null for a class of branch that is not known. */
  static @Nullable Branch read(Streamed.Pointee object) throws IOException {
    Streamed in = object.in();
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
    return new Branch(name, entries, children, leaves, baskets, what);
  }

  private static Branch readElement(Streamed in) throws IOException {
    int version = in.begin().version();
    Branch branch = readBase(in);
    Bytes bytes = in.bytes;
    String className = Key.string(bytes);
    if (version >= 8) {
      Key.string(bytes); // fParentName.
      Key.string(bytes); // fClonesName.
      bytes.skip(Integer.BYTES); // fCheckSum.
    } else if (version != 1) {
      return branch.blockedBy("TBranchElement of version " + version);
    }
    bytes.skip(version >= 10 ? Short.BYTES : Integer.BYTES); // fClassVersion.
    boolean isMember = bytes.int32() >= 0;
    boolean isPlain = bytes.int32() == 0;
    if (!isMember) {
      return branch.blockedBy(className.isEmpty() ? "object" : className);
    }
    return isPlain ? branch : branch.blockedBy("collection or object");
  }

  private static Branch readBase(Streamed in) throws IOException {
    Streamed.Part part = in.begin();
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
    List<Streamed.Pointee> children = List.copyOf(in.objects().values());
    List<Leaf> leaves = new ArrayList<>();
    for (Streamed.Pointee leaf : in.objects().values()) {
      leaves.add(Leaf.read(leaf));
    }
    Map<Integer, Streamed.Pointee> embedded = in.objects();
    bytes.skip(bytes.uint8() == 0 ? 0 : capacity * Integer.BYTES); // fBasketBytes.
    Baskets.Numbers starts = Baskets.Numbers.read(bytes, capacity, !old);
    Baskets.Numbers positions = Baskets.Numbers.read(bytes, capacity, !old);
    boolean elsewhere = !Key.string(bytes).isEmpty();
    in.finish(part);
    Baskets baskets = new Baskets(written, starts, positions, embedded);
    Branch branch = new Branch(name, entries, children, leaves, baskets, "");
    if (firstEntry != 0) {
      return branch.blockedBy("branch that starts at entry " + firstEntry);
    }
    return elsewhere ? branch.blockedBy("branch kept in another file") : branch;
  }
}
