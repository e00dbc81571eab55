package hep.asimov.ntuples.internal.root;

import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.NumberType;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * How a tree stores one number.
 *
 * @param plain null for a packed float
 */
record StoredNumber(String label, int bytes, @Nullable NumberType plain, Decoder decoder) {
  interface Decoder {
    double read(Bytes in) throws IOException;
  }

  static StoredNumber of(NumberType type) {
    return new StoredNumber(type.label(), type.bytes(), type, type::read);
  }

  /** By the codes of TVirtualStreamerInfo; null for anything but a plain number. */
  static @Nullable StoredNumber ofCode(int code) {
    return switch (code) {
      case 1 -> of(NumberType.INT8);
      case 2 -> of(NumberType.INT16);
      case 3, 6 -> of(NumberType.INT32);
      case 4, 16 -> of(NumberType.INT64);
      case 5 -> of(NumberType.FLOAT32);
      case 8 -> of(NumberType.FLOAT64);
      case 11 -> of(NumberType.UINT8);
      case 12 -> of(NumberType.UINT16);
      case 13 -> of(NumberType.UINT32);
      case 14, 17 -> of(NumberType.UINT64);
      case 18 -> of(NumberType.BOOL);
      default -> null;
    };
  }

  /** By its name in C++; null for anything but a number. */
  static @Nullable StoredNumber ofName(String name) {
    return switch (name.replace("std::", "").strip()) {
      case "bool", "Bool_t" -> of(NumberType.BOOL);
      case "char", "signed char", "Char_t", "int8_t" -> of(NumberType.INT8);
      case "unsigned char", "UChar_t", "uint8_t" -> of(NumberType.UINT8);
      case "short", "Short_t", "int16_t" -> of(NumberType.INT16);
      case "unsigned short", "UShort_t", "uint16_t" -> of(NumberType.UINT16);
      case "int", "Int_t", "int32_t" -> of(NumberType.INT32);
      case "unsigned int", "unsigned", "UInt_t", "uint32_t" -> of(NumberType.UINT32);
      case "long", "long long", "Long_t", "Long64_t", "int64_t" -> of(NumberType.INT64);
      case "unsigned long", "unsigned long long", "ULong_t", "ULong64_t", "uint64_t", "size_t" ->
          of(NumberType.UINT64);
      case "float", "Float_t", "Double32_t" -> of(NumberType.FLOAT32);
      case "double", "Double_t" -> of(NumberType.FLOAT64);
      default -> null;
    };
  }

  /** Adds the next numbers. */
  void copy(Bytes in, long count, ColumnBuffer out) throws IOException {
    if (plain != null) {
      plain.copy(in.buffer(count * bytes), 0, (int) count, out);
      return;
    }
    for (long i = 0; i < count; i++) {
      out.add(decoder.read(in));
    }
  }
}
