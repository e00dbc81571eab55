package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Codec;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Undoes a data set's filters. jHDF's own neither bound their output nor test the checksum. */
final class ChunkFilters {
  private static final int GZIP = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int LZF = 32000;
  private static final int ZSTD = 32015;
  private static final Map<Integer, String> OTHERS = Map.of(4, "szip", 5, "nbit", 6, "scaleoffset");

  private final List<FilterInfo> filters;

  ChunkFilters(Dataset data) throws FormatException {
    filters =
        ((DatasetBase) data)
            .getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(message -> message.getFilters().stream())
                .toList();
    for (FilterInfo filter : filters) {
      if (!Set.of(GZIP, SHUFFLE, FLETCHER32, LZF, ZSTD).contains(filter.getId())) {
        throw new FormatException(
            "the HDF5 filter %s (number %s) is not supported; write the file with gzip (zlib), LZF or no compression"
                .formatted(
                    Failures.quote(
                        OTHERS.getOrDefault(filter.getId(), String.valueOf(filter.getName()))),
                    filter.getId()));
      }
    }
  }

  byte[] undo(byte[] stored, int size) throws IOException {
    byte[] bytes = stored;
    for (int i = filters.size() - 1; i >= 0; i--) {
      long sums = filters.subList(0, i).stream().filter(one -> one.getId() == FLETCHER32).count();
      long before = size + Integer.BYTES * sums;
      bytes =
          switch (filters.get(i).getId()) {
            case GZIP -> Codec.ZLIB.unpack(bytes, before);
            case ZSTD -> Codec.ZSTD.unpack(bytes, before);
            // A chunk that LZF cannot shrink is stored as it is.
            case LZF -> bytes.length == before ? bytes : lzf(bytes, before);
            case SHUFFLE -> unshuffled(bytes, filters.get(i).getData()[0]);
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
