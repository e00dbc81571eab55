package hep.asimov.ntuples.internal.root;

import hep.asimov.ntuples.internal.columnar.Bits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Values;
import hep.asimov.ntuples.internal.columnar.NumberType;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A physical column of an RNTuple.
 *
 * @param firstElement where a column starts that was added while the file was being written
 * @param low with {@code high}, the range of a quantised column
 */
record RNTupleColumn(
    int id, int type, int bits, int field, long firstElement, double low, double high) {
  private static final int BIT = 0x00;
  private static final int FIRST_SPLIT = 0x11;
  private static final int LAST_SPLIT = 0x1b;
  private static final int TRUNCATED = 0x1c;
  private static final int QUANTISED = 0x1d;
  private static final Set<Integer> ZIGZAG = Set.of(0x11, 0x13, 0x15);
  private static final Set<Integer> OFFSETS = Set.of(0x0e, 0x0f, 0x1a, 0x1b);

  private static final int IS_DEFERRED = 1;
  private static final int HAS_RANGE = 2;

  static RNTupleColumn read(int id, Bytes in) throws IOException {
    int type = in.uint16();
    int bits = in.uint16();
    int field = in.int32();
    int flags = in.uint16();
    in.skip(Short.BYTES); // Which representation of the field this is.
    long first = (flags & IS_DEFERRED) == 0 ? 0 : in.int64();
    double low = (flags & HAS_RANGE) == 0 ? 0 : in.float64();
    double high = (flags & HAS_RANGE) == 0 ? 0 : in.float64();
    return new RNTupleColumn(id, type, bits, field, first, low, high);
  }

  /** Whether the elements tell where each entry's collection ends. */
  boolean holdsOffsets() {
    return OFFSETS.contains(type);
  }

  boolean isReadable() {
    NumberType number = number();
    return switch (type) {
      case BIT -> bits == 1;
      case TRUNCATED, QUANTISED -> bits >= 1 && bits <= Float.SIZE;
      default -> number != null && bits == Byte.SIZE * number.bytes();
    };
  }

  long pageBytes(long elements) {
    return (elements * bits + 7) / Byte.SIZE;
  }

  /** The elements of a page of a readable column. */
  Values decode(RecordPayload page) throws IOException {
    NumberType number = number();
    if (number == null) {
      return unpack(new Bits(Bytes.streamed(ByteOrder.LITTLE_ENDIAN, page)));
    }
    if (type < FIRST_SPLIT || type > LAST_SPLIT) {
      Bytes in = Bytes.streamed(ByteOrder.LITTLE_ENDIAN, page);
      return () -> number.read(in);
    }
    Bytes in = Bytes.little(page.whole()).unsplit(number.bytes());
    if (holdsOffsets()) {
      long[] sum = {0};
      return () -> number.value(sum[0] += number.bits(in));
    }
    return ZIGZAG.contains(type)
        ? () -> number.value(Bytes.unzigzag(number.bits(in)))
        : () -> number.read(in);
  }

  private Values unpack(Bits in) {
    double step = (high - low) / (double) ((1L << bits) - 1);
    return switch (type) {
      case TRUNCATED -> () -> NumberType.FLOAT32.value(in.next(bits) << (Float.SIZE - bits));
      case QUANTISED -> () -> low + step * (double) in.next(bits);
      default -> () -> (double) in.next(1);
    };
  }

  /** Null unless an element is a number of whole bytes. */
  private @Nullable NumberType number() {
    return switch (type) {
      case 0x02, 0x03 -> NumberType.INT8;
      case 0x01, 0x04 -> NumberType.UINT8;
      case 0x05, 0x11 -> NumberType.INT16;
      case 0x06, 0x12 -> NumberType.UINT16;
      case 0x07, 0x13 -> NumberType.INT32;
      case 0x08, 0x0e, 0x14, 0x1a -> NumberType.UINT32;
      case 0x09, 0x15 -> NumberType.INT64;
      case 0x0a, 0x0f, 0x16, 0x1b -> NumberType.UINT64;
      case 0x0b, 0x17 -> NumberType.FLOAT16;
      case 0x0c, 0x18 -> NumberType.FLOAT32;
      case 0x0d, 0x19 -> NumberType.FLOAT64;
      default -> null;
    };
  }
}
