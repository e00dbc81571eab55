package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The chunk index of a data set with one unlimited axis. Its root holds the first elements. The
 * others lie in data blocks, in groups that double in size. The root points to the data blocks of
 * the first groups, and for each later group to a secondary block that does so.
 */
final class ExtensibleArray extends IndexArray {
  private final int offsetBytes;
  private final int rootElements;
  private final int smallestBlock;
  private final int rootGroups;
  private final int rootBlocks;
  private final long pageSize;
  private final long root;
  private final long rootBytes;

  ExtensibleArray(OpenHdf5 file, long address) throws IOException {
    this(file, file.checked("EAHD", address, 12 + 6L * file.lengthBytes + file.addressBytes));
  }

  private ExtensibleArray(OpenHdf5 file, Bytes header) throws IOException {
    super(file, header);
    int indexBits = header.uint8();
    offsetBytes = (indexBits + 7) / Byte.SIZE;
    rootElements = header.uint8();
    smallestBlock = header.uint8();
    int fewestPointers = header.uint8();
    check(smallestBlock > 0 && fewestPointers > 0, "a chunk index has no known shape");
    pageSize = 1L << header.uint8();
    header.skip(6L * file.lengthBytes);
    root = file.address(header);
    rootGroups = 2 * OpenHdf5.log2(fewestPointers);
    rootBlocks = 2 * (fewestPointers - 1);
    int groups = 1 + indexBits - OpenHdf5.log2(smallestBlock);
    rootBytes = pointerPlace(rootBlocks + groups - rootGroups);
  }

  @Override
  @Nullable Bytes get(long index) throws IOException {
    if (root == OpenHdf5.UNDEFINED) {
      return null;
    }
    if (index < rootElements) {
      return block("EAIB", root, rootBytes, prefixBytes + index * elementBytes).slice(elementBytes);
    }
    int group = OpenHdf5.log2((index - rootElements) / smallestBlock + 1);
    long inGroup = index - rootElements - ((1L << group) - 1) * smallestBlock;
    long size = (long) smallestBlock << ((group + 1) / 2);
    long block = inGroup / size;
    if (group < rootGroups) {
      for (int earlier = 0; earlier < group; earlier++) {
        block += 1L << (earlier / 2);
      }
      return element(pointer(block), size, inGroup % size);
    }
    long secondary = pointer(rootBlocks + group - rootGroups);
    if (secondary == OpenHdf5.UNDEFINED) {
      return null;
    }
    long blocks = 1L << (group / 2);
    long pages = size > pageSize ? size / pageSize : 0;
    long bitmap = (long) prefixBytes + offsetBytes;
    long pointers = bitmap + blocks * ((pages + 7) / Byte.SIZE);
    long length = pointers + blocks * file.addressBytes;
    if (pages > 0 && !isSet(block("EASB", secondary, length, bitmap), inGroup / pageSize)) {
      return null;
    }
    Bytes pointer = block("EASB", secondary, length, pointers + block * file.addressBytes);
    return element(file.address(pointer), size, inGroup % size);
  }

  private long pointerPlace(long number) {
    return prefixBytes + (long) rootElements * elementBytes + number * file.addressBytes;
  }

  private long pointer(long number) throws IOException {
    return file.address(block("EAIB", root, rootBytes, pointerPlace(number)));
  }

  private @Nullable Bytes element(long address, long size, long index) throws IOException {
    if (address == OpenHdf5.UNDEFINED) {
      return null;
    }
    long first = (long) prefixBytes + offsetBytes;
    return size > pageSize
        ? paged(address + first + OpenHdf5.CHECKSUM_BYTES, pageSize, size, index)
        : block("EADB", address, first + size * elementBytes, first + index * elementBytes)
            .slice(elementBytes);
  }
}
