package hep.asimov.ntuples.internal.columnar;

import java.io.IOException;
import java.util.Locale;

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
