package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Decompresses a page by Parquet's number for its codec. */
final class PageCodecs {
  static final int NONE = 0;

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
