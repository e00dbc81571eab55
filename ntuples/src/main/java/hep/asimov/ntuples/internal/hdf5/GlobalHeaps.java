package hep.asimov.ntuples.internal.hdf5;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The collections that hold values of varying length. The last few that were read are kept. */
final class GlobalHeaps {
  private static final int KEPT = 16;

  private final OpenHdf5 file;
  private final Map<Long, Map<Integer, Bytes>> kept = new HashMap<>();

  GlobalHeaps(OpenHdf5 file) {
    this.file = file;
  }

  /** A record holds the count, the collection's address and the place in that collection. */
  ByteBuffer fetch(ByteBuffer bytes, int at, int width) throws IOException {
    int start = bytes.arrayOffset() + at;
    Bytes in = Bytes.little(Arrays.copyOfRange(bytes.array(), start, start + recordBytes()));
    long count = OpenHdf5.unsigned(in, 4);
    if (count == 0) {
      return ByteBuffer.allocate(0);
    }
    Bytes value = collection(file.address(in)).get(in.int32());
    if (value == null || value.remaining() != count * width) {
      throw FormatException.damaged("a value of varying length does not have its length");
    }
    return value.copy().buffer(value.remaining());
  }

  int recordBytes() {
    return 2 * Integer.BYTES + file.addressBytes;
  }

  private Map<Integer, Bytes> collection(long address) throws IOException {
    Map<Integer, Bytes> objects = kept.get(address);
    if (objects != null) {
      return objects;
    }
    int headerBytes = 16;
    Bytes head = file.signed("GCOL", address, headerBytes);
    head.skip(4);
    Bytes in = Bytes.little(file.read(address + headerBytes, file.length(head) - headerBytes));
    objects = new HashMap<>();
    while (in.remaining() >= headerBytes) {
      Bytes header = in.slice(headerBytes);
      int index = header.uint16();
      if (index == 0) {
        break;
      }
      header.skip(6);
      long size = file.length(header);
      objects.put(index, in.slice(OpenHdf5.padded(size)).slice(size));
    }
    if (kept.size() == KEPT) {
      kept.clear();
    }
    kept.put(address, objects);
    return objects;
  }
}
