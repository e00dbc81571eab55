package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where an object keeps its links or attributes once they are many. */
final class FractalHeap {
  private static final int MANAGED = 0;
  private static final int HUGE = 1;

  private final OpenHdf5 file;
  private final boolean checksummed;
  private final long hugeTree;
  private final int width;
  private final long firstSize;
  private final long largestDirect;
  private final int offsetBytes;
  private final int lengthBytes;
  private final long root;
  private final int rootRows;
  private final Map<Long, Bytes> blocks = new HashMap<>();

  FractalHeap(OpenHdf5 file, long address) throws IOException {
    this.file = file;
    Bytes in = file.checked("FRHP", address, 22 + 12L * file.lengthBytes + 3L * file.addressBytes);
    in.skip(5);
    checksummed = (in.uint8() & 2) != 0;
    long largestObject = OpenHdf5.unsigned(in, 4);
    in.skip(file.lengthBytes);
    hugeTree = file.address(in);
    in.skip(9L * file.lengthBytes + file.addressBytes);
    width = in.uint16();
    firstSize = file.length(in);
    largestDirect = file.length(in);
    offsetBytes = (in.uint16() + 7) / Byte.SIZE;
    lengthBytes =
        Math.min((OpenHdf5.log2(largestDirect) + 7) / Byte.SIZE, OpenHdf5.bytesFor(largestObject));
    in.skip(2);
    root = file.address(in);
    rootRows = in.uint16();
    check(width > 0 && firstSize > 0 && firstSize <= largestDirect, "a heap has no known shape");
  }

  Bytes get(Bytes id) throws IOException {
    int kind = id.uint8();
    return switch (kind >> 4) {
      case MANAGED -> {
        long offset = OpenHdf5.unsigned(id, offsetBytes);
        Bytes block =
            rootRows == 0 ? direct(root, firstSize, offset) : find(root, rootRows, offset);
        yield block.slice(OpenHdf5.unsigned(id, lengthBytes));
      }
      case HUGE -> huge(OpenHdf5.unsigned(id, Math.min(id.remaining(), file.lengthBytes)));
      default -> id.slice((kind & 0xf) + 1);
    };
  }

  private int headerBytes() {
    return 5 + file.addressBytes + offsetBytes;
  }

  /** A table of blocks, whose size doubles from each row to the next but for the first two. */
  private Bytes find(long address, int rows, long offset) throws IOException {
    long rest = offset;
    for (int row = 0; row < rows; row++) {
      long size = firstSize << Math.max(0, row - 1);
      check(size > 0 && rest >= 0, "a heap has no known shape");
      if (rest / size < width) {
        Bytes table =
            file.checked("FHIB", address, headerBytes() + (long) rows * width * file.addressBytes);
        table.seek(headerBytes() + ((long) row * width + rest / size) * file.addressBytes);
        long child = file.address(table);
        int childRows = OpenHdf5.log2(size) - OpenHdf5.log2(firstSize * width) + 1;
        return size <= largestDirect
            ? direct(child, size, rest % size)
            : find(child, Math.min(childRows, rows - 1), rest % size);
      }
      rest -= size * width;
    }
    throw FormatException.damaged("an object lies outside its heap");
  }

  private Bytes direct(long address, long size, long offset) throws IOException {
    Bytes block = blocks.get(address);
    if (block == null) {
      byte[] bytes = file.read(address, size);
      block = Bytes.little(bytes);
      if (checksummed) {
        block.seek(headerBytes());
        int stored = block.int32();
        Arrays.fill(bytes, headerBytes(), block.position(), (byte) 0);
        check(Lookup3.hash(bytes, bytes.length) == stored, "a record has a wrong checksum");
      }
      blocks.put(address, block);
    }
    block.seek(offset);
    return block;
  }

  private Bytes huge(long key) throws IOException {
    List<byte[]> found = new ArrayList<>();
    new BTrees(
            file,
            entry -> {
              long address = file.address(entry);
              long length = file.length(entry);
              if (file.length(entry) == key) {
                found.add(file.read(address, length));
              }
            })
        .walkVersion2(hugeTree);
    check(found.size() == 1, "an object lies outside its heap");
    return Bytes.little(found.get(0));
  }
}
