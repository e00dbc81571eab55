package hep.asimov.ntuples.internal;

import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** One entry of an archive, with the checksum that {@link ZipFile} leaves untested. */
final class ZipEntryStream extends BulkInputStream {
  private final ZipFile zip;
  private final ZipEntry entry;
  private final CheckedInputStream in;
  private long produced;

  ZipEntryStream(ZipFile zip, String name) throws IOException {
    this.zip = zip;
    entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException("no entry " + Failures.quote(name));
    }
    in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    if (count < 0 && in.getChecksum().getValue() != entry.getCrc()) {
      throw new ZipException("wrong checksum of " + Failures.quote(entry.getName()));
    }
    produced += Math.max(count, 0);
    Compression.checkGrowth(entry.getCompressedSize(), produced);
    return count;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
