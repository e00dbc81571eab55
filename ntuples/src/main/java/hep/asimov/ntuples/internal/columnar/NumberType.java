package hep.asimov.ntuples.internal.columnar;

import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.FormatException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways in which a binary file stores one number. */
public enum NumberType {
  BOOL(1),
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public double read(Bytes in) throws IOException {
    return value(bits(in));
  }

  /** Adds values that lie side by side from {@code at} on, in the buffer's byte order. */
  public void copy(ByteBuffer in, int at, int count, ColumnBuffer out) throws FormatException {
    int first = out.extend(count);
    double[] into = out.numbers();
    switch (this) {
      case FLOAT32 -> {
        for (int i = 0; i < count; i++) {
          into[first + i] = in.getFloat(at + Float.BYTES * i);
        }
      }
      case FLOAT64 -> {
        for (int i = 0; i < count; i++) {
          into[first + i] = in.getDouble(at + Double.BYTES * i);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          into[first + i] = get(in, at + bytes * i);
        }
      }
    }
  }

  public double get(ByteBuffer in, int at) {
    return value(
        switch (bytes) {
          case 1 -> in.get(at);
          case 2 -> in.getShort(at);
          case 4 -> in.getInt(at);
          default -> in.getLong(at);
        });
  }

  /** Null for a size that no integer has. */
  public static @Nullable NumberType integer(long bytes, boolean signed) {
    String name = (signed ? "INT" : "UINT") + Byte.SIZE * bytes;
    return Arrays.stream(values())
        .filter(type -> type.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  /** Null for a size that no IEEE number of up to 64 bits has. */
  public static @Nullable NumberType floating(long bytes) {
    return bytes == 2 ? FLOAT16 : bytes == 4 ? FLOAT32 : bytes == 8 ? FLOAT64 : null;
  }

  /** The next value's bits, with zeros above them. */
  public long bits(Bytes in) throws IOException {
    return switch (bytes) {
      case 1 -> in.uint8();
      case 2 -> in.uint16();
      case 4 -> Integer.toUnsignedLong(in.int32());
      default -> in.int64();
    };
  }

  /** The number that the lowest bits stand for. */
  public double value(long bits) {
    return switch (this) {
      case BOOL -> (byte) bits == 0 ? 0 : 1;
      case INT8 -> (byte) bits;
      case UINT8 -> (int) bits & 0xff;
      case INT16 -> (short) bits;
      case UINT16 -> (int) bits & 0xffff;
      case INT32 -> (int) bits;
      case UINT32 -> (double) (bits & 0xffffffffL);
      case INT64 -> (double) bits;
      // The last bit is kept through the halving, so that there is only one rounding.
      case UINT64 -> bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
      case FLOAT16 -> half((int) bits);
      case FLOAT32 -> Float.intBitsToFloat((int) bits);
      case FLOAT64 -> Double.longBitsToDouble(bits);
    };
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction | 0x400), exponent - 25);
        };
    return (bits & 0x8000) == 0 ? size : -size;
  }
}
