package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Undoes a data set's filters. */
final class ChunkFilters {
  private static final int GZIP = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int FIRST_NAMED = 256;
  private static final int LZF = 32000;
  private static final int ZSTD = 32015;
  private static final Map<Integer, String> OTHERS = Map.of(4, "szip", 5, "nbit", 6, "scaleoffset");

  /** {@code setting} is the first of its parameters, which for shuffle is a record's size. */
  private record Filter(int id, int setting) {}

  private final List<Filter> filters = new ArrayList<>();

  ChunkFilters(ObjectHeader dataSet) throws IOException {
    for (Bytes in : dataSet.all(ObjectHeader.FILTERS)) {
      boolean old = OpenHdf5.version(in, 2, "filters") == 1;
      int count = in.uint8();
      check(count <= Integer.SIZE, "a data set has too many filters");
      in.skip(old ? 6 : 0);
      for (int i = 0; i < count; i++) {
        filters.add(read(in, old));
      }
    }
    if (filters.stream().filter(one -> one.id != SHUFFLE && one.id != FLETCHER32).count() > 1) {
      throw FormatException.unsupported("a data set that is compressed twice");
    }
  }

  private static Filter read(Bytes in, boolean old) throws IOException {
    int id = in.uint16();
    int nameBytes = old || id >= FIRST_NAMED ? in.uint16() : 0;
    in.skip(2);
    int settings = in.uint16();
    String name = in.text(nameBytes).split("[;\0]", -1)[0];
    if (!Set.of(GZIP, SHUFFLE, FLETCHER32, LZF, ZSTD).contains(id)) {
      throw new FormatException(
          "the HDF5 filter %s (number %s) is not supported; write the file with gzip (zlib), LZF or no compression"
              .formatted(Failures.quote(OTHERS.getOrDefault(id, name)), id));
    }
    Bytes values = in.slice(Integer.BYTES * (long) (old ? settings + settings % 2 : settings));
    return new Filter(id, settings == 0 ? 0 : values.int32());
  }

  /** {@code skipped} has a bit for each filter that was not applied to this chunk. */
  byte[] undo(byte[] stored, int skipped, int size) throws IOException {
    List<Filter> applied = new ArrayList<>();
    long before = size;
    for (int i = 0; i < filters.size(); i++) {
      if ((skipped >>> i & 1) == 0) {
        applied.add(filters.get(i));
        before += filters.get(i).id == FLETCHER32 ? Integer.BYTES : 0;
      }
    }
    byte[] bytes = stored;
    for (int i = applied.size() - 1; i >= 0; i--) {
      Filter filter = applied.get(i);
      before -= filter.id == FLETCHER32 ? Integer.BYTES : 0;
      bytes =
          switch (filter.id) {
            case GZIP -> Codec.ZLIB.unpack(bytes, before);
            case ZSTD -> Codec.ZSTD.unpack(bytes, before);
            case LZF -> lzf(bytes, before);
            case SHUFFLE -> unshuffled(bytes, filter.setting);
            default -> checked(bytes);
          };
    }
    check(bytes.length == size, "a chunk has a wrong size");
    return bytes;
  }

  private static byte[] lzf(byte[] packed, long size) throws FormatException {
    byte[] bytes = Limits.allocate(size);
    try {
      ChunkDecoderFactory.safeInstance()
          .decodeChunk(packed, 0, packed.length, bytes, 0, bytes.length);
      return bytes;
    } catch (LZFException | IndexOutOfBoundsException e) {
      throw FormatException.damaged("a block of lzf data cannot be decompressed");
    }
  }

  /** Bytes left over after the last whole record were not moved. */
  private static byte[] unshuffled(byte[] shuffled, int width) throws FormatException {
    check(width > 0, "a chunk's records have no size");
    byte[] bytes = shuffled.clone();
    int count = bytes.length / width;
    for (int part = 0; count > 1 && part < width; part++) {
      for (int i = 0, from = part * count, to = part; i < count; i++, to += width) {
        bytes[to] = shuffled[from + i];
      }
    }
    return bytes;
  }

  private static byte[] checked(byte[] bytes) throws FormatException {
    int length = bytes.length - Integer.BYTES;
    check(length >= 0, "a chunk has no checksum");
    int low = 0;
    int high = 0;
    for (int i = 0; i < length; i += 2) {
      low += ((bytes[i] & 0xff) << Byte.SIZE) | (i + 1 < length ? bytes[i + 1] & 0xff : 0);
      low = (low & 0xffff) + (low >>> Short.SIZE);
      high += low;
      high = (high & 0xffff) + (high >>> Short.SIZE);
    }
    int sum = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    check(sum == ((high << Short.SIZE) | low), "a chunk has a wrong checksum");
    return Arrays.copyOf(bytes, length);
  }
}
