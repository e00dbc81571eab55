package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.NumberType;
import java.io.IOException;
import java.util.Arrays;

/** Decodes the values that are present in the pages of one chunk. */
final class ValueDecoder {
  static final int RLE = 3;

  static final int PLAIN = 0;
  private static final int PLAIN_DICTIONARY = 2;
  private static final int DELTA_BINARY_PACKED = 5;
  private static final int DELTA_LENGTH_BYTE_ARRAY = 6;
  private static final int DELTA_BYTE_ARRAY = 7;
  private static final int RLE_DICTIONARY = 8;
  private static final int BYTE_STREAM_SPLIT = 9;

  private final LeafType type;
  private double[] numbers = new double[0];
  private String[] texts = new String[0];

  /** The values of one page. */
  interface Decoded {
    void addNext(ColumnBuffer out) throws IOException;

    /** Adds as many of the next {@code most} as lie side by side, and tells how many. */
    default int addRun(ColumnBuffer out, int most) throws IOException {
      return 0;
    }
  }

  /** Numbers that are stored as they are. */
  private record Plain(NumberType number, Bytes data) implements Decoded {
    @Override
    public void addNext(ColumnBuffer out) throws IOException {
      out.add(number.read(data));
    }

    @Override
    public int addRun(ColumnBuffer out, int most) throws IOException {
      int count = Math.min(most, data.remaining() / number.bytes());
      if (count > 0) {
        number.copy(data.buffer((long) count * number.bytes()), 0, count, out);
      }
      return count;
    }
  }

  private interface ByteArrays {
    byte[] next() throws IOException;
  }

  ValueDecoder(LeafType type) {
    this.type = type;
  }

  void readDictionary(Bytes data, int count) throws IOException {
    int leastBytes = type.bytes() == 0 ? Integer.BYTES : type.bytes();
    check(
        count >= 0 && count <= Math.max(2, data.remaining() / leastBytes),
        "a dictionary is larger than its page");
    Limits.checkBlock((long) count * Double.BYTES);
    if (type.kind() == ColumnKind.TEXT) {
      texts = new String[count];
      for (int i = 0; i < count; i++) {
        texts[i] = data.text(data.int32());
      }
      return;
    }
    Decoded plain = plain(data);
    ColumnBuffer one = new ColumnBuffer(ColumnKind.NUMBER);
    numbers = new double[count];
    for (int i = 0; i < count; i++) {
      plain.addNext(one);
      numbers[i] = one.numbers()[0];
      one.clear();
    }
  }

  Decoded values(int encoding, Bytes data) throws IOException {
    // A page of nothing but nulls may be empty; any value asked of it is then a fault.
    return switch (data.remaining() == 0 ? PLAIN : encoding) {
      case PLAIN -> plain(data);
      case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
        RunLengths indices = new RunLengths(data, data.uint8());
        yield type.kind() == ColumnKind.TEXT
            ? out -> out.addText(texts[within(indices.next(), texts.length)])
            : out -> out.add(numbers[within(indices.next(), numbers.length)]);
      }
      case RLE -> {
        check(type.number() == NumberType.BOOL, "a page's encoding does not fit its type");
        RunLengths truths = new RunLengths(data.slice(data.int32()), 1);
        yield out -> out.add(type.value(truths.next()));
      }
      case DELTA_BINARY_PACKED -> {
        DeltaIntegers integers = new DeltaIntegers(data);
        yield out -> out.add(type.value(integers.next()));
      }
      case DELTA_LENGTH_BYTE_ARRAY -> converted(afterLengths(data));
      case DELTA_BYTE_ARRAY -> converted(afterPrefixes(data));
      case BYTE_STREAM_SPLIT -> {
        check(type.bytes() > 0, "a page's encoding does not fit its type");
        yield plain(data.unsplit(type.bytes()));
      }
      default -> throw FormatException.unsupported("the encoding number " + encoding);
    };
  }

  private Decoded plain(Bytes data) {
    NumberType number = type.number();
    if (number == null) {
      return converted(() -> data.array(type.bytes() == 0 ? data.int32() : type.bytes()));
    }
    if (number == NumberType.BOOL) {
      Bits bits = new Bits(data);
      return out -> out.add(type.value(bits.next(1)));
    }
    return type.scale() < 0
        ? new Plain(number, data)
        : out -> out.add(type.value(number.bits(data)));
  }

  private Decoded converted(ByteArrays values) {
    return type.kind() == ColumnKind.TEXT
        ? out -> out.addText(new String(values.next(), UTF_8))
        : out -> out.add(type.value(values.next()));
  }

  private static ByteArrays afterLengths(Bytes data) throws IOException {
    DeltaIntegers lengths = DeltaIntegers.takeFrom(data);
    return () -> {
      // The sums wrap around in 32 bits.
      int length = (int) lengths.next();
      return data.array(length);
    };
  }

  /** Each value starts with so many bytes of the one before. */
  private static ByteArrays afterPrefixes(Bytes data) throws IOException {
    DeltaIntegers prefixes = DeltaIntegers.takeFrom(data);
    ByteArrays suffixes = afterLengths(data);
    byte[][] last = {new byte[0]};
    return () -> {
      int shared = (int) prefixes.next();
      check(shared >= 0 && shared <= last[0].length, "a value shares more than the last one has");
      byte[] suffix = suffixes.next();
      last[0] = Arrays.copyOf(last[0], shared + suffix.length);
      System.arraycopy(suffix, 0, last[0], shared, suffix.length);
      return last[0];
    };
  }

  private static int within(int index, int size) throws FormatException {
    check(index >= 0 && index < size, "a value is not in its dictionary");
    return index;
  }
}
