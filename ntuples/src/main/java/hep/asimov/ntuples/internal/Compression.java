package hep.asimov.ntuples.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.tukaani.xz.XZInputStream;

/** Compression of a whole file, told by its first bytes. */
public enum Compression {
  NONE,
  GZIP,
  XZ,
  ZSTD;

  private static final long FREE_BYTES = 64L << 20;
  private static final int MAX_GROWTH = 500;
  private static final int BUFFER_BYTES = 1 << 16;
  public static final int XZ_MEMORY_KIB = 100 << 10;

  static Compression of(byte[] first) {
    String head = new String(first, ISO_8859_1);
    if (head.startsWith("\037\213")) {
      return GZIP;
    }
    if (head.startsWith("\3757zXZ")) {
      return XZ;
    }
    return head.startsWith("(\265/\375") ? ZSTD : NONE;
  }

  String label() {
    return this == NONE ? "" : name().toLowerCase(Locale.ROOT);
  }

  InputStream unpack(InputStream stored) throws IOException {
    return this == NONE ? stored : new ReadAhead(new Unpacked(this, stored));
  }

  static void checkGrowth(long stored, long produced) throws FormatException {
    if (produced > FREE_BYTES && produced / MAX_GROWTH > stored) {
      throw new FormatException(
          "the data grow more than "
              + MAX_GROWTH
              + "-fold on decompression, which is past the limit; if that is right, decompress"
              + " the file first");
    }
  }

  /** Apart, so that reading gzip does not load these libraries. */
  private static final class Rarer {
    static InputStream open(Compression kind, InputStream in) throws IOException {
      return kind == XZ
          ? new XZInputStream(new BufferedInputStream(in), XZ_MEMORY_KIB)
          : new ZstdInputStream(in);
    }
  }

  private static final class Unpacked extends BulkInputStream {
    private final InputStream in;
    private long consumed;
    private long produced;

    Unpacked(Compression kind, InputStream stored) throws IOException {
      InputStream counted =
          new BulkInputStream() {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
              int count = stored.read(into, offset, length);
              consumed += Math.max(count, 0);
              return count;
            }

            // Only so does GZIPInputStream look for a further member, as `cat a.gz b.gz` makes.
            @Override
            public int available() {
              return 1;
            }

            @Override
            public void close() throws IOException {
              stored.close();
            }
          };
      in = kind == GZIP ? new GZIPInputStream(counted, BUFFER_BYTES) : Rarer.open(kind, counted);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count;
      try {
        count = in.read(into, offset, length);
      } catch (RuntimeException e) {
        throw new ZipException(e.getMessage());
      }
      produced += Math.max(count, 0);
      checkGrowth(consumed, produced);
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
