package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import com.dynatrace.hash4j.hashing.Hashing;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.Codec;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The content of a record in a ROOT file: plain bytes, or compressed chunks of up to 16 MB. */
final class RecordPayload implements Bytes.Pieces {
  private static final int HEADER_BYTES = 9;
  private static final int PLAIN_PIECE_BYTES = 1 << 16;

  private final RandomFile file;
  private final boolean compressed;
  private final long end;
  private long position;
  private long left;

  RecordPayload(RandomFile file, long position, long storedSize, long size) throws FormatException {
    check(
        position >= 0 && storedSize >= 0 && storedSize <= file.size() - position && size >= 0,
        "a record lies outside the file");
    this.file = file;
    this.position = position;
    compressed = storedSize != size;
    end = position + storedSize;
    left = size;
  }

  byte[] whole() throws IOException {
    Limits.checkBlock(left);
    byte[] first = compressed && left > 0 ? chunk() : take(left);
    left -= first.length;
    if (left == 0) {
      return first;
    }
    ByteBuffer all = ByteBuffer.wrap(Limits.allocate(first.length + left)).put(first);
    for (byte[] piece = next(); piece != null; piece = next()) {
      all.put(piece);
    }
    return all.array();
  }

  @Override
  public byte @Nullable [] next() throws IOException {
    if (left == 0) {
      return null;
    }
    byte[] piece = compressed ? chunk() : take(Math.min(left, PLAIN_PIECE_BYTES));
    left -= piece.length;
    return piece;
  }

  private byte[] chunk() throws IOException {
    Bytes header = Bytes.little(take(HEADER_BYTES));
    String tag = header.text(2);
    header.skip(1);
    int storedSize = header.uint16() | (header.uint8() << 16);
    int size = header.uint16() | (header.uint8() << 16);
    check(size > 0 && size <= left, "a compressed block is larger than its record");
    return switch (tag) {
      case "ZL" -> Codec.ZLIB.unpack(take(storedSize), size);
      case "CS" -> Codec.DEFLATE.unpack(take(storedSize), size);
      case "XZ" -> Codec.XZ.unpack(take(storedSize), size);
      case "ZS" -> Codec.ZSTD.unpack(take(storedSize), size);
      case "L4" -> {
        long sum = Bytes.big(take(Long.BYTES)).int64();
        byte[] packed = take(storedSize - Long.BYTES);
        check(Hashing.xxh64().hashBytesToLong(packed) == sum, "a block has a wrong checksum");
        yield Codec.LZ4.unpack(packed, size);
      }
      default ->
          throw FormatException.damaged("a block has the unknown codec " + Failures.quote(tag));
    };
  }

  private byte[] take(long count) throws IOException {
    check(count <= end - position, "a compressed block is larger than its record");
    byte[] bytes = file.read(position, count);
    position += count;
    return bytes;
  }
}
