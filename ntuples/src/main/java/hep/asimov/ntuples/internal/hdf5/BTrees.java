package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Walks the two kinds of B-tree that index a group's links and a data set's chunks. */
final class BTrees {
  private static final int MAX_DEPTH = 32;
  private static final int OVERHEAD = OpenHdf5.PREFIX_BYTES + OpenHdf5.CHECKSUM_BYTES;

  interface Visitor {
    void accept(Bytes entry) throws IOException;
  }

  private final OpenHdf5 file;
  private final Visitor visitor;
  private final Set<Long> visited = new HashSet<>();

  BTrees(OpenHdf5 file, Visitor visitor) {
    this.file = file;
    this.visitor = visitor;
  }

  /** Each entry is a key and the address that it stands for. */
  void walkVersion1(long root, int keyBytes) throws IOException {
    walkVersion1(root, keyBytes, 0);
  }

  private void walkVersion1(long address, int keyBytes, int depth) throws IOException {
    check(depth < MAX_DEPTH && visited.add(address), "its records form a loop");
    Bytes head = file.signed("TREE", address, 8);
    head.skip(1);
    int level = head.uint8();
    long size = (long) keyBytes + file.addressBytes;
    Bytes entries =
        Bytes.little(file.read(address + 8 + 2L * file.addressBytes, head.uint16() * size));
    while (entries.remaining() > 0) {
      if (level == 0) {
        visitor.accept(entries.slice(size));
      } else {
        entries.skip(keyBytes);
        walkVersion1(file.address(entries), keyBytes, depth + 1);
      }
    }
  }

  /** Each entry is a record. */
  void walkVersion2(long address) throws IOException {
    Bytes head = file.checked("BTHD", address, 18 + file.addressBytes + file.lengthBytes);
    head.skip(2);
    long room = OpenHdf5.unsigned(head, 4) - OVERHEAD;
    int recordBytes = head.uint16();
    int depth = head.uint16();
    check(recordBytes > 0 && depth < MAX_DEPTH, "a tree has no known shape");
    head.skip(2);
    // A pointer counts its node's records and all those below, each in the bytes that the most
    // need.
    long most = room / recordBytes;
    int countBytes = OpenHdf5.bytesFor(most);
    int[] pointerBytes = new int[depth + 1];
    for (int level = 1; level <= depth; level++) {
      pointerBytes[level] =
          file.addressBytes + countBytes + (level == 1 ? 0 : OpenHdf5.bytesFor(most));
      long records = (room - pointerBytes[level]) / (recordBytes + pointerBytes[level]);
      most = (records + 1) * most + records;
    }
    long root = file.address(head);
    if (root != OpenHdf5.UNDEFINED) {
      walkNode(root, head.uint16(), depth, new Sizes(recordBytes, countBytes, pointerBytes));
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sizes(int entry, int count, int[] pointer) {}

  private void walkNode(long address, long records, int level, Sizes sizes) throws IOException {
    check(visited.add(address), "its records form a loop");
    int pointerBytes = sizes.pointer[level];
    long length = OpenHdf5.PREFIX_BYTES + records * sizes.entry + (records + 1) * pointerBytes;
    Bytes node = file.checked(level == 0 ? "BTLF" : "BTIN", address, length);
    node.skip(2);
    for (long i = 0; i < records; i++) {
      visitor.accept(node.slice(sizes.entry));
    }
    while (node.remaining() > 0) {
      Bytes pointer = node.slice(pointerBytes);
      walkNode(file.address(pointer), OpenHdf5.unsigned(pointer, sizes.count), level - 1, sizes);
    }
  }
}
