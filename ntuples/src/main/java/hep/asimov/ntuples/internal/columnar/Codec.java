package hep.asimov.ntuples.internal.columnar;

import hep.asimov.ntuples.internal.Compression;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import org.brotli.dec.BrotliInputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/** Compression of one block whose full size is known. */
public enum Codec {
  ZLIB,
  DEFLATE,
  GZIP,
  XZ,
  BROTLI,
  LZ4,
  SNAPPY,
  ZSTD;

  public byte[] unpack(byte[] packed, long size) throws IOException {
    byte[] out = Limits.allocate(size);
    try {
      if (fills(packed, out)) {
        return out;
      }
    } catch (IOException | RuntimeException e) {
      // The libraries answer damaged data with many kinds of exception.
      throw (IOException) failure().initCause(e);
    }
    throw failure();
  }

  private FormatException failure() {
    return FormatException.damaged(
        "a block of " + name().toLowerCase(Locale.ROOT) + " data cannot be decompressed");
  }

  private boolean fills(byte[] packed, byte[] out) throws IOException {
    InputStream in = new ByteArrayInputStream(packed);
    return switch (this) {
      case ZLIB, DEFLATE -> {
        Inflater inflater = new Inflater(this == DEFLATE);
        try {
          inflater.setInput(packed);
          // Asking for more also reads the end, and tests the checksum there.
          yield inflater.inflate(out) == out.length
              && (inflater.finished()
                  || (inflater.inflate(new byte[1]) == 0 && inflater.finished()));
        } catch (DataFormatException e) {
          throw new IOException(e);
        } finally {
          inflater.end();
        }
      }
      case GZIP -> fills(new GZIPInputStream(in, 1 << 14), out);
      case XZ ->
          fills(
              new SingleXZInputStream(in, Compression.XZ_MEMORY_KIB, BasicArrayCache.getInstance()),
              out);
      case BROTLI -> fills(new BrotliInputStream(in), out);
      case LZ4 -> fills(new Lz4Decompressor(), packed, out);
      case SNAPPY -> fills(new SnappyDecompressor(), packed, out);
      case ZSTD -> fills(new ZstdDecompressor(), packed, out);
    };
  }

  /** Reading on to the end also tests the checksum there. */
  private static boolean fills(InputStream in, byte[] out) throws IOException {
    try (in) {
      return in.readNBytes(out, 0, out.length) == out.length && in.read() < 0;
    }
  }

  private static boolean fills(Decompressor decompressor, byte[] packed, byte[] out) {
    return decompressor.decompress(packed, 0, packed.length, out, 0, out.length) == out.length;
  }
}
