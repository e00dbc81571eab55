package hep.asimov.ntuples.internal.root;

import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.NumberType;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A TLeaf: the type of what a branch stores for each entry.
 *
 * @param bytes an entry's size, or 0 where it varies or is not known
 * @param scalar null unless an entry is one number
 */
record Leaf(String name, String type, long bytes, @Nullable Scalar scalar) {
  /** Reads one stored number. */
  interface Scalar {
    double read(Bytes in) throws IOException;
  }

  static Leaf read(Streamed.Pointee object) throws IOException {
    Streamed in = object.in();
    String kind = object.className();
    if (!kind.equals("TLeaf")) {
      in.begin();
    }
    Streamed.Part base = in.begin();
    List<String> named = in.named();
    String name = named.get(0);
    int length = in.bytes.int32();
    in.bytes.skip(2 * Integer.BYTES + 1); // fLenType, fOffset and fIsRange.
    boolean unsigned = in.bytes.uint8() != 0;
    boolean counted = in.bytes.int32() != 0;
    in.finish(base);

    Leaf element =
        switch (kind) {
          case "TLeafO" -> of(name, NumberType.BOOL);
          case "TLeafB" -> of(name, unsigned ? NumberType.UINT8 : NumberType.INT8);
          case "TLeafS" -> of(name, unsigned ? NumberType.UINT16 : NumberType.INT16);
          case "TLeafI" -> of(name, unsigned ? NumberType.UINT32 : NumberType.INT32);
          case "TLeafL", "TLeafG" -> of(name, unsigned ? NumberType.UINT64 : NumberType.INT64);
          case "TLeafF" -> of(name, NumberType.FLOAT32);
          case "TLeafD" -> of(name, NumberType.FLOAT64);
          case "TLeafF16" -> PackedFloats.leaf(name, named.get(1), true);
          case "TLeafD32" -> PackedFloats.leaf(name, named.get(1), false);
          case "TLeafC" -> other(name, "string");
          case "TLeafElement" -> member(name, in.bytes);
          default -> other(name, "object");
        };
    if (counted) {
      return other(name, element.type + "[]");
    }
    return length == 1 || element.scalar == null
        ? element
        : new Leaf(name, element.type + "[" + length + "]", element.bytes * length, null);
  }

  static Leaf other(String name, String type) {
    return new Leaf(name, type, 0, null);
  }

  private static Leaf of(String name, NumberType type) {
    return new Leaf(name, type.label(), type.bytes(), type::read);
  }

  /** A member of a split object, by the codes of TVirtualStreamerInfo. */
  private static Leaf member(String name, Bytes in) throws IOException {
    in.skip(Integer.BYTES); // fID.
    int code = in.int32();
    return switch (code) {
      case 1 -> of(name, NumberType.INT8);
      case 2 -> of(name, NumberType.INT16);
      case 3, 6 -> of(name, NumberType.INT32);
      case 4, 16 -> of(name, NumberType.INT64);
      case 5 -> of(name, NumberType.FLOAT32);
      case 8 -> of(name, NumberType.FLOAT64);
      case 9 -> other(name, "Double32_t in a class");
      case 11 -> of(name, NumberType.UINT8);
      case 12 -> of(name, NumberType.UINT16);
      case 13 -> of(name, NumberType.UINT32);
      case 14, 17 -> of(name, NumberType.UINT64);
      case 18 -> of(name, NumberType.BOOL);
      case 19 -> other(name, "Float16_t in a class");
      default -> other(name, code > 20 && code < 60 ? "array" : "object");
    };
  }
}
