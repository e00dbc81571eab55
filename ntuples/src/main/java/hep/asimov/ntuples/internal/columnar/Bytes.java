package hep.asimov.ntuples.internal.columnar;

import static hep.asimov.ntuples.internal.FormatException.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bytes read in order. Reading past their end is a fault of the file, not of the program. */
public final class Bytes {
  /** Supplies the bytes a piece at a time. */
  public interface Pieces {
    /** Null after the last. */
    byte @Nullable [] next() throws IOException;
  }

  private static final Pieces NO_MORE = () -> null;

  private final Pieces pieces;
  private ByteBuffer buffer;

  private Bytes(ByteBuffer buffer, Pieces pieces) {
    this.buffer = buffer;
    this.pieces = pieces;
  }

  public static Bytes big(byte[] bytes) {
    return new Bytes(ByteBuffer.wrap(bytes), NO_MORE);
  }

  public static Bytes little(byte[] bytes) {
    return new Bytes(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), NO_MORE);
  }

  /** Bytes too many to hold at once. They have no position and no known count. */
  public static Bytes streamed(ByteOrder order, Pieces pieces) {
    return new Bytes(ByteBuffer.allocate(0).order(order), pieces);
  }

  public int position() {
    return buffer.position();
  }

  public int remaining() {
    return buffer.remaining();
  }

  public void seek(long position) throws FormatException {
    check(position >= 0 && position <= buffer.limit(), "a record points outside itself");
    buffer.position((int) position);
  }

  /** The same bytes, with a position of their own. */
  public Bytes copy() {
    return new Bytes(buffer.duplicate().order(buffer.order()), NO_MORE);
  }

  public void skip(long count) throws IOException {
    need(count).position(buffer.position() + (int) count);
  }

  /** Takes the next bytes, without copying them. */
  public Bytes slice(long count) throws IOException {
    ByteBuffer part = need(count).slice(buffer.position(), (int) count).order(buffer.order());
    skip(count);
    return new Bytes(part, NO_MORE);
  }

  /** Takes the next bytes for reading by position, without copying them. */
  public ByteBuffer buffer(long count) throws IOException {
    return slice(count).buffer;
  }

  public byte[] array(long count) throws IOException {
    ByteBuffer in = need(count);
    byte[] bytes = new byte[(int) count];
    in.get(bytes);
    return bytes;
  }

  public String text(long length) throws IOException {
    return new String(array(length), UTF_8);
  }

  public int uint8() throws IOException {
    return need(1).get() & 0xff;
  }

  public int uint16() throws IOException {
    return need(2).getShort() & 0xffff;
  }

  public int int32() throws IOException {
    return need(4).getInt();
  }

  public long int64() throws IOException {
    return need(8).getLong();
  }

  public double float64() throws IOException {
    return need(8).getDouble();
  }

  /** Seven bits a byte, the lowest first. */
  public long varint() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int part = uint8();
      value |= (long) (part & 0x7f) << shift;
      if (part < 0x80) {
        return value;
      }
    }
    throw FormatException.damaged("a number is too long");
  }

  /** Undoes the mapping of 0, -1, 1, -2... to 0, 1, 2, 3... */
  public static long unzigzag(long code) {
    return (code >>> 1) ^ -(code & 1);
  }

  /** Takes the rest, stored as all first bytes, then all second bytes..., as whole values. */
  public Bytes unsplit(int width) throws IOException {
    check(remaining() % width == 0, "a page holds part of a value");
    int count = remaining() / width;
    byte[] joined = Limits.allocate(remaining());
    for (int part = 0; part < width; part++) {
      for (int i = 0; i < count; i++) {
        joined[i * width + part] = buffer.get();
      }
    }
    return little(joined);
  }

  private ByteBuffer need(long count) throws IOException {
    if (count < 0 || count > buffer.remaining()) {
      refill(count);
    }
    return buffer;
  }

  private void refill(long count) throws IOException {
    List<byte[]> more = new ArrayList<>();
    long size = buffer.remaining();
    do {
      byte[] piece = count < 0 ? null : pieces.next();
      if (piece == null) {
        throw FormatException.damaged("a record is shorter than its content");
      }
      more.add(piece);
      size += piece.length;
      Limits.checkBlock(size);
    } while (size < count);
    ByteBuffer joined = ByteBuffer.wrap(more.get(0));
    if (size > joined.limit()) {
      joined = ByteBuffer.allocate((int) size).put(buffer);
      more.forEach(joined::put);
      joined.flip();
    }
    buffer = joined.order(buffer.order());
  }
}
