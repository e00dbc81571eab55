package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.NumberType;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a Parquet column stores its values, and what they mean.
 *
 * @param kind null where the values cannot be read
 * @param number null where the values are stored as bytes
 * @param bytes the size of a value, or 0 where it varies
 * @param scale for a decimal, its count of places; otherwise -1
 */
record LeafType(
    String label, @Nullable ColumnKind kind, @Nullable NumberType number, int bytes, int scale) {
  // Fields of SchemaElement.
  private static final int PHYSICAL_TYPE = 1;
  private static final int TYPE_LENGTH = 2;
  private static final int CONVERTED_TYPE = 6;
  private static final int SCALE = 7;
  private static final int LOGICAL_TYPE = 10;

  private static final int LOGICAL_DECIMAL = 5;
  private static final int LOGICAL_INTEGER = 10;
  private static final int MAX_DECIMAL_BYTES = 32;
  private static final int MAX_SCALE = 80;

  private static final List<String> PHYSICAL =
      List.of("bool", "int32", "int64", "timestamp", "float32", "float64", "binary", "fixed");

  static LeafType of(ThriftStruct element) throws IOException {
    int code = element.int32(PHYSICAL_TYPE);
    check(code >= 0 && code < PHYSICAL.size(), "a column has an unknown type");
    String physical = PHYSICAL.get(code);
    String meaning = element.has(LOGICAL_TYPE) ? logical(element) : converted(element);
    int length = element.int32(TYPE_LENGTH, 0);
    if (meaning.equals("decimal")) {
      return decimal(element, physical, length);
    }
    if (physical.equals("binary") && (meaning.isEmpty() || meaning.equals("string"))) {
      return new LeafType(meaning.isEmpty() ? physical : meaning, ColumnKind.TEXT, null, 0, -1);
    }
    NumberType number =
        switch (meaning + physical) {
          case "bool" -> NumberType.BOOL;
          case "int32" -> NumberType.INT32;
          case "int64" -> NumberType.INT64;
          case "uint32" -> NumberType.UINT32;
          case "uint64" -> NumberType.UINT64;
          case "float32" -> NumberType.FLOAT32;
          case "float64" -> NumberType.FLOAT64;
          case "float16fixed" -> length == 2 ? NumberType.FLOAT16 : null;
          default -> null;
        };
    return number == null
        ? other(meaning.length() > 1 ? meaning : physical)
        : new LeafType(number.label(), ColumnKind.NUMBER, number, number.bytes(), -1);
  }

  private static LeafType other(String label) {
    return new LeafType(label, null, null, 0, -1);
  }

  /** A value that is stored as bytes: a decimal, or a float of 16 bits. */
  double value(byte[] stored) throws IOException {
    check(
        bytes == 0
            ? stored.length > 0 && stored.length <= MAX_DECIMAL_BYTES
            : stored.length == bytes,
        "a number has an impossible length");
    return number == null
        ? new BigDecimal(new BigInteger(stored), scale).doubleValue()
        : value(number.bits(Bytes.little(stored)));
  }

  double value(long bits) throws FormatException {
    if (number == null) {
      throw FormatException.damaged("a page's encoding does not fit its type");
    }
    return scale < 0
        ? number.value(bits)
        : BigDecimal.valueOf(bytes == Integer.BYTES ? (int) bits : bits, scale).doubleValue();
  }

  private static LeafType decimal(ThriftStruct element, String physical, int length)
      throws IOException {
    int scale =
        element.has(LOGICAL_TYPE)
            ? element.struct(LOGICAL_TYPE).struct(LOGICAL_DECIMAL).int32(1)
            : element.int32(SCALE, 0);
    check(scale >= 0 && scale <= MAX_SCALE, "a decimal column has an impossible scale");
    if (physical.startsWith("int")) {
      NumberType number = physical.equals("int32") ? NumberType.INT32 : NumberType.INT64;
      return new LeafType("decimal", ColumnKind.NUMBER, number, number.bytes(), scale);
    }
    boolean fixed = physical.equals("fixed") && length > 0 && length <= MAX_DECIMAL_BYTES;
    return fixed || physical.equals("binary")
        ? new LeafType("decimal", ColumnKind.NUMBER, null, fixed ? length : 0, scale)
        : other("decimal of " + length + " bytes");
  }

  /** Empty where the physical type says it all, and "u" for an unsigned integer. */
  private static String logical(ThriftStruct element) throws IOException {
    ThriftStruct logical = element.struct(LOGICAL_TYPE);
    return switch (logical.choice()) {
      case 1, 4, 12 -> "string";
      case LOGICAL_DECIMAL -> "decimal";
      case 6 -> "date";
      case 7 -> "time";
      case 8 -> "timestamp";
      case LOGICAL_INTEGER -> logical.struct(LOGICAL_INTEGER).isFalse(2) ? "u" : "";
      case 11 -> "null";
      case 15 -> "float16";
      default -> "other";
    };
  }

  /** The same from the annotation of older writers. */
  private static String converted(ThriftStruct element) throws IOException {
    return switch (element.int32(CONVERTED_TYPE, -1)) {
      case -1, 15, 16, 17, 18 -> "";
      case 0, 4, 19 -> "string";
      case 5 -> "decimal";
      case 6 -> "date";
      case 7, 8 -> "time";
      case 9, 10 -> "timestamp";
      case 11, 12, 13, 14 -> "u";
      default -> "other";
    };
  }
}
