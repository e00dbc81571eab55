package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Values;
import hep.asimov.ntuples.internal.columnar.NumberType;
import java.io.IOException;

/** Decodes the values that are present in the pages of one chunk. */
final class ValueDecoder {
  static final int RLE = 3;

  private static final int PLAIN = 0;
  private static final int PLAIN_DICTIONARY = 2;
  private static final int DELTA_BINARY_PACKED = 5;
  private static final int DELTA_BYTE_ARRAY = 7;
  private static final int RLE_DICTIONARY = 8;
  private static final int BYTE_STREAM_SPLIT = 9;

  private final LeafType type;
  private double[] dictionary = new double[0];

  ValueDecoder(LeafType type) {
    this.type = type;
  }

  void readDictionary(Bytes data, int count) throws IOException {
    check(
        count >= 0 && count <= Math.max(2, data.remaining() / type.bytes()),
        "a dictionary is larger than its page");
    Values plain = plain(data);
    dictionary = new double[count];
    for (int i = 0; i < count; i++) {
      dictionary[i] = plain.next();
    }
  }

  Values values(int encoding, Bytes data) throws IOException {
    // A page of nothing but nulls may be empty; any value asked of it is then a fault.
    return switch (data.remaining() == 0 ? PLAIN : encoding) {
      case PLAIN -> plain(data);
      case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
        Runs indices = new Runs(data, data.uint8());
        yield () -> lookUp(indices.next());
      }
      case RLE -> {
        check(type.number() == NumberType.BOOL, "a page's encoding does not fit its type");
        Runs truths = new Runs(data.slice(data.int32()), 1);
        yield () -> type.value(truths.next());
      }
      case DELTA_BINARY_PACKED -> {
        Deltas integers = new Deltas(data);
        yield () -> type.value(integers.next());
      }
      case BYTE_STREAM_SPLIT -> plain(data.unsplit(type.bytes()));
      case DELTA_BYTE_ARRAY -> throw FormatException.unsupported("the encoding DELTA_BYTE_ARRAY");
      default -> throw FormatException.unsupported("the encoding number " + encoding);
    };
  }

  private Values plain(Bytes data) {
    if (type.number() == NumberType.BOOL) {
      Bits bits = new Bits(data);
      return () -> type.value(bits.next(1));
    }
    return () -> type.read(data);
  }

  private double lookUp(int index) throws FormatException {
    check(index >= 0 && index < dictionary.length, "a value is not in its dictionary");
    return dictionary[index];
  }
}
