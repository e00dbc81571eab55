package hep.asimov.ntuples.internal.columnar;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file read by position. No size that the file declares is trusted. */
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
    file.seek(position);
    file.readFully(bytes);
    return bytes;
  }

  /** The start of a record whose length shows only on reading it. */
  public byte[] readUpTo(long position, int most) throws IOException {
    return read(position, Math.min(most, size - position));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
