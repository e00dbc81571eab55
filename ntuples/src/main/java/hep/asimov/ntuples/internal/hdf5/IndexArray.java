package hep.asimov.ntuples.internal.hdf5;

import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An array of chunks' entries, kept in blocks that exist only once something is written to them.
 */
abstract class IndexArray {
  protected final OpenHdf5 file;
  protected final int elementBytes;

  /** What each block starts with: the usual prefix, and the address of the array's header. */
  protected final int prefixBytes;

  private final Map<Long, Bytes> blocks = new HashMap<>();

  /** Reads the header up to the size of an element. */
  protected IndexArray(OpenHdf5 file, Bytes header) throws IOException {
    this.file = file;
    OpenHdf5.version(header, 1, "chunk arrays");
    header.skip(1);
    elementBytes = header.uint8();
    prefixBytes = OpenHdf5.PREFIX_BYTES + file.addressBytes;
  }

  /** Null if its block was never written. */
  abstract @Nullable Bytes get(long index) throws IOException;

  /** A block of that length before its checksum, from a position on. It is read only once. */
  protected final Bytes block(String signature, long address, long length, long position)
      throws IOException {
    Bytes block = blocks.get(address);
    if (block == null) {
      block = file.checked(signature, address, length);
      blocks.put(address, block);
    }
    Bytes copy = block.copy();
    copy.seek(position);
    return copy;
  }

  /** An element of a large block, whose {@code count} elements follow it in pages. */
  protected final Bytes paged(long firstPage, long pageSize, long count, long index)
      throws IOException {
    long page = index / pageSize;
    long address = firstPage + page * (pageSize * elementBytes + OpenHdf5.CHECKSUM_BYTES);
    long length = Math.min(pageSize, count - page * pageSize) * elementBytes;
    return block("", address, length, index % pageSize * elementBytes).slice(elementBytes);
  }

  /** Whether a page was written, by the bits that start here. */
  protected static boolean isSet(Bytes bitmap, long page) throws IOException {
    bitmap.skip(page / Byte.SIZE);
    return (bitmap.uint8() & (0x80 >> (page % Byte.SIZE))) != 0;
  }
}
