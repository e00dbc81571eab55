package hep.asimov.ntuples.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads a long stream one piece ahead on another thread, since decompressing takes about as long as
 * parsing. A failure shows only after the bytes before it, as it would without this.
 */
final class ReadAhead extends BulkInputStream {
  static final int PIECE_BYTES = 1 << 18;

  private final InputStream in;

  /** Not the common pool, whose threads may all be waiting for these very rows. */
  private final ExecutorService reader =
      new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());

  private long readDirectly;
  private @Nullable Piece current;
  private @Nullable CompletableFuture<Piece> next;

  ReadAhead(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    // Most openings only look at the start.
    if (readDirectly < PIECE_BYTES) {
      int count = in.read(into, offset, length);
      readDirectly += Math.max(count, 0);
      return count;
    }
    Piece piece = current;
    while (piece == null || piece.position == PIECE_BYTES) {
      piece = turn();
    }
    if (piece.position == piece.filled) {
      if (piece.failure != null) {
        throw piece.failure;
      }
      return -1;
    }
    int count = Math.min(length, piece.filled - piece.position);
    System.arraycopy(piece.bytes, piece.position, into, offset, count);
    piece.position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    if (next != null) {
      next.handle((piece, failure) -> piece).join();
    }
    reader.shutdown();
    in.close();
  }

  private Piece turn() {
    Piece spare = current == null ? new Piece() : current;
    Piece piece;
    try {
      piece = next == null ? new Piece().fill(in) : next.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    current = piece;
    next =
        piece.filled < PIECE_BYTES
            ? null
            : CompletableFuture.supplyAsync(() -> spare.fill(in), reader);
    return piece;
  }

  /** One that is not full is the last. */
  private static final class Piece {
    final byte[] bytes = new byte[PIECE_BYTES];
    int position;
    int filled;
    @Nullable IOException failure;

    Piece fill(InputStream in) {
      position = 0;
      filled = 0;
      try {
        for (int count = 0; count >= 0 && filled < bytes.length; filled += Math.max(count, 0)) {
          count = in.read(bytes, filled, bytes.length - filled);
        }
      } catch (IOException e) {
        failure = e;
      }
      return this;
    }
  }
}
