package hep.asimov.ntuples.internal.columnar;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.BulkInputStream;
import hep.asimov.ntuples.internal.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file read by position, by any threads. No size that the file declares is trusted. */
public final class RandomFile implements Closeable {
  private final RandomAccessFile file;
  private final long size;

  public RandomFile(Path path) throws IOException {
    size = Files.size(path);
    file = new RandomAccessFile(path.toFile(), "r");
  }

  public long size() {
    return size;
  }

  public byte[] read(long position, long length) throws IOException {
    Cancellation.check();
    check(
        position >= 0 && length >= 0 && length <= size - position,
        "a record lies outside the file");
    byte[] bytes = Limits.allocate(length);
    synchronized (file) {
      file.seek(position);
      file.readFully(bytes);
    }
    return bytes;
  }

  /** A record too long to hold at once. */
  public InputStream stream(long position, long length) throws IOException {
    check(
        position >= 0 && length >= 0 && length <= size - position,
        "a record lies outside the file");
    return new BulkInputStream() {
      private long done;

      @Override
      public int read(byte[] into, int offset, int most) throws IOException {
        byte[] bytes = RandomFile.this.read(position + done, Math.min(most, length - done));
        System.arraycopy(bytes, 0, into, offset, bytes.length);
        done += bytes.length;
        return bytes.length == 0 && most > 0 ? -1 : bytes.length;
      }

      @Override
      public int available() {
        return (int) Math.min(Integer.MAX_VALUE, length - done);
      }
    };
  }

  /** The start of a record whose length shows only on reading it. */
  public byte[] readUpTo(long position, int most) throws IOException {
    return read(position, Math.min(most, size - position));
  }

  @Override
  public void close() throws IOException {
    synchronized (file) {
      file.close();
    }
  }
}
