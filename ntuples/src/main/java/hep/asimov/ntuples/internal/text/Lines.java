package hep.asimov.ntuples.internal.text;

import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.FormatException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The lines of a stream, each as a stretch of one buffer. They end in LF, CR LF or CR. */
final class Lines implements Closeable {
  static final int MAX_BYTES = 32 << 20;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private int filled;
  private int start;
  private int end;
  private int next;
  private long number;
  private boolean exhausted;

  Lines(InputStream in) {
    this.in = in;
  }

  /** Moves to the next line; false at the end. */
  boolean next() throws IOException {
    start = next;
    return extend();
  }

  /** Adds the next line to this one, for a quoted cell that goes on; false at the end. */
  boolean extend() throws IOException {
    int at = findBreak(next);
    // One byte beyond the break must be in sight, to tell CR from CR LF.
    while (at >= filled - 1 && !exhausted) {
      int moved = refill();
      at = findBreak(at - moved);
    }
    if (next == filled) {
      return false;
    }
    end = at;
    boolean pair = at + 1 < filled && buffer[at] == '\r' && buffer[at + 1] == '\n';
    next = Math.min(filled, at + (pair ? 2 : 1));
    number++;
    return true;
  }

  byte[] buffer() {
    return buffer;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** The number of the last line read, from 1. */
  long number() {
    return number;
  }

  boolean endsWithBreak() {
    return next > end;
  }

  /** The first byte that is not a blank, or -1 for a blank line. */
  int firstMark() {
    for (int i = start; i < end; i++) {
      // DOS ends a file with Ctrl-Z.
      if (buffer[i] != ' ' && buffer[i] != '\t' && buffer[i] != 0x1a) {
        return buffer[i] & 0xff;
      }
    }
    return -1;
  }

  String text() {
    return Encodings.decode(buffer, start, end);
  }

  private int findBreak(int from) {
    byte[] bytes = buffer;
    int at = from;
    while (at < filled) {
      if (at + Long.BYTES <= filled) {
        // Passes eight bytes at once when none is CR or below.
        long word = (long) LONGS.get(bytes, at);
        long low = (word - 0x0e0e0e0e0e0e0e0eL) & ~word & 0x8080808080808080L;
        if (low == 0) {
          at += Long.BYTES;
          continue;
        }
        at += Long.numberOfTrailingZeros(low) / Byte.SIZE;
      }
      if (bytes[at] == '\n' || bytes[at] == '\r') {
        break;
      }
      at++;
    }
    return at;
  }

  /** Reads more, and returns how far the content moved towards the buffer's start. */
  private int refill() throws IOException {
    Cancellation.check();
    int moved = start;
    if (moved > 0) {
      System.arraycopy(buffer, moved, buffer, 0, filled - moved);
      filled -= moved;
      next -= moved;
      start = 0;
    } else if (filled == MAX_BYTES) {
      throw new FormatException(
          "line " + (number + 1) + " is longer than the limit of " + (MAX_BYTES >> 20) + " MB");
    } else if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    int count = in.read(buffer, filled, buffer.length - filled);
    exhausted = count < 0;
    filled += Math.max(count, 0);
    return moved;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
