package hep.asimov.ntuples.internal.hdf5;

import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.FormatException;
import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import io.jhdf.storage.HdfBackingStorage;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file that jHDF has open. jHDF trusts what a file declares, so every call to it goes through
 * {@link #call}, which bounds its reading and turns each way of failing into a fault of the file.
 */
final class OpenHdf5 implements Closeable {
  private static final int LEAST_READ_BYTES = 512;
  private static final int TIMES_THE_FILE = 16;
  private static final long FREE_BYTES = 16 << 20;
  private static final int SHOWN_LENGTH = 200;

  static {
    // jHDF logs through SLF4J, which otherwise prints three lines where it finds no logger.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
  }

  final HdfFile root;
  private final long size;
  private final FileChannel channel;
  private long allowance;

  interface Call<T> {
    T run() throws IOException;
  }

  OpenHdf5(Path path) throws IOException {
    size = Files.size(path);
    // It cannot be mapped: jHDF would map each chunk apart, until the system has no mappings left.
    channel =
        new FileChannelFromSeekableByteChannel(Files.newByteChannel(path)) {
          @Override
          public int read(ByteBuffer into, long position) throws IOException {
            allowance -= Math.max(LEAST_READ_BYTES, into.remaining());
            if (allowance < 0) {
              throw FormatException.damaged("its records form a loop");
            }
            if (position >= size) {
              throw new EOFException();
            }
            return super.read(into, position);
          }
        };
    try {
      root = call(() -> new HdfFile(channel));
      if (root.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > size) {
        throw new EOFException();
      }
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  HdfBackingStorage storage() {
    return root.getHdfBackingStorage();
  }

  ByteBuffer read(long address, int length) throws IOException {
    FormatException.check(
        address >= 0 && address <= size - storage().getUserBlockSize() - length,
        "a data set lies outside the file");
    return call(() -> storage().readBufferFromAddress(address, length));
  }

  <T> T call(Call<T> call) throws IOException {
    allowance = FREE_BYTES + TIMES_THE_FILE * size;
    try {
      return call.run();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      Cancellation.check();
      throw fault(e);
    }
  }

  private static IOException fault(Throwable failure) {
    String words = "";
    boolean unsupported = false;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof FormatException || cause instanceof EOFException) {
        return (IOException) cause;
      }
      if (cause instanceof HdfException) {
        words = String.valueOf(cause.getMessage()).replaceAll("[\\p{Cntrl}\\v]", "?");
        unsupported = cause instanceof UnsupportedHdfException || words.startsWith("Unrecognized");
      }
    }
    String detail =
        words.isEmpty()
            ? ""
            : " (" + words.substring(0, Math.min(words.length(), SHOWN_LENGTH)) + ")";
    FormatException fault =
        unsupported
            ? new FormatException(
                "the file is damaged, or uses a part of HDF5 that is not supported"
                    + detail
                    + "; write it with h5py's default libver, and without virtual or external data sets")
            : FormatException.damaged(
                failure instanceof OutOfMemoryError
                    ? "a record is larger than Java's memory"
                    : "its HDF5 structure cannot be read" + detail);
    fault.initCause(failure);
    return fault;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
