package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.Codec;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.GZIPInputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Decompresses a page by Parquet's number for its codec. */
final class PageCodecs {
  static final int NONE = 0;

  private static final int PIECE_BYTES = 1 << 16;

  private PageCodecs() {}

  static Bytes unpack(int codec, byte[] stored, int size) throws IOException {
    if (size == 0) {
      return Bytes.little(new byte[0]);
    }
    byte[] page =
        switch (codec) {
          case NONE -> stored;
          case 1 -> Codec.SNAPPY.unpack(stored, size);
          case 2 -> Codec.GZIP.unpack(stored, size);
          case 3 -> throw FormatException.unsupported("the codec LZO");
          case 4 -> Codec.BROTLI.unpack(stored, size);
          case 5 -> oldLz4(stored, size);
          case 6 -> Codec.ZSTD.unpack(stored, size);
          case 7 -> Codec.LZ4.unpack(stored, size);
          default -> throw FormatException.unsupported("the codec number " + codec);
        };
    check(page.length == size, "a page has a wrong size");
    return Bytes.little(page);
  }

  /** A page that is unpacked as it is read; null for a codec that does not allow that. */
  static @Nullable Bytes stream(int codec, InputStream stored, int size) throws IOException {
    Bytes.Pieces pieces =
        switch (codec) {
          case NONE -> pieces(stored, size);
          case 1 ->
              new SnappyPieces(
                  Bytes.streamed(ByteOrder.LITTLE_ENDIAN, pieces(stored, stored.available())),
                  size);
          case 2 -> pieces(new GZIPInputStream(stored, PIECE_BYTES), size);
          case 4 -> pieces(new BrotliInputStream(stored), size);
          case 6 -> pieces(new ZstdInputStream(stored), size);
          default -> null;
        };
    return pieces == null ? null : Bytes.streamed(ByteOrder.LITTLE_ENDIAN, pieces);
  }

  private static Bytes.Pieces pieces(InputStream in, int size) {
    int[] left = {size};
    return () -> {
      byte[] piece = new byte[Math.min(left[0], PIECE_BYTES)];
      left[0] -= piece.length;
      try {
        // Reading on to the end also tests the checksum there.
        check(
            in.readNBytes(piece, 0, piece.length) == piece.length && (left[0] > 0 || in.read() < 0),
            "a page has a wrong size");
      } catch (RuntimeException e) {
        Cancellation.check();
        throw (IOException) FormatException.damaged("a page cannot be decompressed").initCause(e);
      }
      return piece.length == 0 ? null : piece;
    };
  }

  /** Under this number Hadoop writes blocks behind their two sizes, and others one bare block. */
  private static byte[] oldLz4(byte[] stored, int size) throws IOException {
    try {
      ByteBuffer page = ByteBuffer.wrap(Limits.allocate(size));
      for (Bytes in = Bytes.big(stored); page.hasRemaining(); ) {
        int full = in.int32();
        check(full > 0 && full <= page.remaining(), "a block is larger than its page");
        page.put(Codec.LZ4.unpack(in.array(in.int32()), full));
      }
      return page.array();
    } catch (FormatException notFramed) {
      return Codec.LZ4.unpack(stored, size);
    }
  }
}
