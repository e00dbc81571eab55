package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The chunk index of a data set whose largest shape is limited. */
final class FixedArray extends IndexArray {
  private final long pageSize;
  private final long count;
  private final long address;

  FixedArray(OpenHdf5 file, long address) throws IOException {
    this(file, file.checked("FAHD", address, 8 + file.lengthBytes + file.addressBytes));
  }

  private FixedArray(OpenHdf5 file, Bytes header) throws IOException {
    super(file, header);
    pageSize = 1L << header.uint8();
    count = file.length(header);
    address = file.address(header);
  }

  @Override
  @Nullable Bytes get(long index) throws IOException {
    check(index >= 0 && index < count, "a chunk lies outside its index");
    if (address == OpenHdf5.UNDEFINED) {
      return null;
    }
    if (count <= pageSize) {
      long length = prefixBytes + count * elementBytes;
      return block("FADB", address, length, prefixBytes + index * elementBytes).slice(elementBytes);
    }
    long pages = (count - 1) / pageSize + 1;
    long length = prefixBytes + (pages + 7) / Byte.SIZE;
    return isSet(block("FADB", address, length, prefixBytes), index / pageSize)
        ? paged(address + length + OpenHdf5.CHECKSUM_BYTES, pageSize, count, index)
        : null;
  }
}
