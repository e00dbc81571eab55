package hep.asimov.analysis.internal.toys;

import hep.asimov.data.InputException;
import hep.asimov.internal.Cancellation;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;

/** The toys of a run under way, appended as they come, so that they outlive the process. */
final class Journal implements AutoCloseable {
  /** What an interrupted run has left. */
  final Optional<ToyFile> earlier;

  private final Path path;
  private final FileChannel channel;
  private final OutputStream out;

  private Journal(Path path, FileChannel channel) throws IOException {
    this.path = path;
    this.channel = channel;
    if (!lock(channel)) {
      throw new InputException(
          path + ": another run is writing its toys here; choose another --out");
    }
    // Through the same channel, since closing any other would release the lock.
    earlier = ToyFile.read(path, new BufferedInputStream(Channels.newInputStream(channel)));
    out = Channels.newOutputStream(channel);
  }

  /** Leaves what is there as it is, until {@link #start}. */
  static Journal open(Path path) {
    try {
      Path folder = Objects.requireNonNull(path.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      FileChannel channel =
          FileChannel.open(
              path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      try {
        return new Journal(path, channel);
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Goes on behind the last whole record. */
  void start(ToyLabel label) {
    try {
      long length = earlier.map(ToyFile::length).orElse(0L);
      channel.truncate(length).position(length);
      if (earlier.isEmpty()) {
        ToyFile.writeLabel(label, out);
      }
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  void append(ToyFile.Piece piece) {
    try {
      ToyFile.writePiece(piece, out);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private static boolean lock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // Some cluster file systems have no locks.
      return true;
    }
  }

  private static InputException failure(Path path, IOException cause) {
    Cancellation.check();
    return new InputException(
        path + ": it could not be written (" + cause.getMessage() + ")", cause);
  }
}
