package hep.asimov.ntuples.internal.root;

import hep.asimov.ntuples.internal.columnar.NumberType;
import java.io.IOException;
import java.util.List;

/**
 * A TLeaf.
 *
 * @param format what it stores, unless its branch is of a class and knows better
 * @param code for a member of a class, its type in TVirtualStreamerInfo's codes
 * @param counter the name of the leaf that counts its elements, if there is one
 */
record Leaf(String name, EntryFormat format, int length, int code, String counter) {
  static Leaf read(ObjectStream.Pointee object) throws IOException {
    ObjectStream in = object.in();
    String kind = object.className();
    if (!kind.equals("TLeaf")) {
      in.begin();
    }
    ObjectStream.Part base = in.begin();
    List<String> named = in.named();
    String name = named.get(0);
    int length = in.bytes.int32();
    in.bytes.skip(2 * Integer.BYTES + 1); // fLenType, fOffset and fIsRange.
    boolean unsigned = in.bytes.uint8() != 0;
    boolean counted = in.bytes.copy().int32() != 0;
    String counter = counted ? counterName(in) : "";
    in.finish(base);
    if (kind.equals("TLeafElement")) {
      in.bytes.skip(Integer.BYTES); // fID.
      return new Leaf(name, EntryFormat.unreadable("object"), length, in.bytes.int32(), counter);
    }
    StoredNumber number =
        switch (kind) {
          case "TLeafO" -> StoredNumber.of(NumberType.BOOL);
          case "TLeafB" -> StoredNumber.of(unsigned ? NumberType.UINT8 : NumberType.INT8);
          case "TLeafS" -> StoredNumber.of(unsigned ? NumberType.UINT16 : NumberType.INT16);
          case "TLeafI" -> StoredNumber.of(unsigned ? NumberType.UINT32 : NumberType.INT32);
          case "TLeafL", "TLeafG" ->
              StoredNumber.of(unsigned ? NumberType.UINT64 : NumberType.INT64);
          case "TLeafF" -> StoredNumber.of(NumberType.FLOAT32);
          case "TLeafD" -> StoredNumber.of(NumberType.FLOAT64);
          case "TLeafF16", "TLeafD32" -> PackedFloats.of(named.get(1), kind.equals("TLeafF16"));
          default -> null;
        };
    EntryFormat format;
    if (number != null) {
      format = EntryFormat.of(number, length, counted, false);
    } else if (kind.equals("TLeafC")) {
      format = EntryFormat.text(EntryFormat.Layout.STRING);
    } else {
      format =
          EntryFormat.unreadable(kind.matches("TLeaf(F16|D32)") ? PackedFloats.UNKNOWN : "object");
    }
    return new Leaf(name, format, length, -1, counter);
  }

  /** Empty where it cannot be found, since most arrays do without it. */
  private static String counterName(ObjectStream in) {
    try {
      ObjectStream.Pointee counter = in.copy().pointer();
      if (counter == null) {
        return "";
      }
      counter.in().begin();
      counter.in().begin();
      return counter.in().named().get(0);
    } catch (IOException unknown) {
      return "";
    }
  }
}
