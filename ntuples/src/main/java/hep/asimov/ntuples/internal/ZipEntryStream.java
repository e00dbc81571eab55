package hep.asimov.ntuples.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** One entry of an archive, with the checksum that {@link ZipFile} leaves untested. */
public final class ZipEntryStream extends BulkInputStream {
  private static final int LEAST_SEEK = 1 << 20;

  private final ZipFile zip;
  private final InputStream stored;
  private boolean skipped;
  private final ZipEntry entry;
  private final CheckedInputStream in;
  private final boolean alone;
  private long produced;

  /** An array of an archive that stays open. Its size is declared, so it may grow any-fold. */
  public static InputStream within(ZipFile zip, String name) throws IOException {
    return new ZipEntryStream(zip, name, false);
  }

  /** With {@code alone}, closing this closes the archive. */
  ZipEntryStream(ZipFile zip, String name, boolean alone) throws IOException {
    this.alone = alone;
    this.zip = zip;
    entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException("no entry " + Failures.quote(name));
    }
    stored = zip.getInputStream(entry);
    in = new CheckedInputStream(stored, new CRC32());
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    if (count < 0 && !skipped && in.getChecksum().getValue() != entry.getCrc()) {
      throw new ZipException("wrong checksum of " + Failures.quote(entry.getName()));
    }
    produced += Math.max(count, 0);
    if (alone) {
      Compression.checkGrowth(entry.getCompressedSize(), produced);
    }
    return count;
  }

  /**
   * An entry that is not compressed is passed over without reading, and so without its checksum.
   */
  @Override
  public long skip(long count) throws IOException {
    if (entry.getMethod() != ZipEntry.STORED || count < LEAST_SEEK) {
      return super.skip(count);
    }
    skipped = true;
    return stored.skip(count);
  }

  @Override
  public void close() throws IOException {
    in.close();
    if (alone) {
      zip.close();
    }
  }
}
