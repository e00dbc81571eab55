package hep.asimov.ntuples.internal.root;

import hep.asimov.data.ColumnKind;
import org.jspecify.annotations.Nullable;

/**
 * What a leaf stores for each entry.
 *
 * @param number null for text, and for what cannot be read
 * @param length the count of numbers, where it is fixed; in a counted array, of each counted row
 */
record EntryFormat(String label, Layout layout, @Nullable StoredNumber number, int length) {
  enum Layout {
    ONE_NUMBER(0),
    FIXED_ARRAY(0),
    /** Nothing but the numbers, as many as another leaf says. */
    COUNTED_ARRAY(0),
    /** A class's pointer to an array, behind a byte that says whether it is null. */
    POINTED_ARRAY(1),
    /** A length in bytes, a version and the count come first. */
    VECTOR(10),
    STRING(0),
    /** A class's std::string, behind a length in bytes and a version. */
    MEMBER_STRING(6),
    /** A class's char*, behind a length of four bytes. */
    C_STRING(4),
    UNREADABLE(0);

    final int headerBytes;

    Layout(int headerBytes) {
      this.headerBytes = headerBytes;
    }
  }

  static EntryFormat unreadable(String label) {
    return new EntryFormat(label, Layout.UNREADABLE, null, 0);
  }

  static EntryFormat text(Layout layout) {
    return new EntryFormat("string", layout, null, 0);
  }

  /** As a leaf declares it: {@code length} numbers, once or as often as another leaf counts. */
  static EntryFormat of(StoredNumber number, int length, boolean counted, boolean isArray) {
    String label = number.label() + (counted ? "[]" : "");
    if (length < 1) {
      return unreadable(label + "[" + length + "]");
    }
    if (counted) {
      String row = length > 1 ? "[" + length + "]" : "";
      return new EntryFormat(label + row, Layout.COUNTED_ARRAY, number, length);
    }
    return length > 1 || isArray
        ? new EntryFormat(label + "[" + length + "]", Layout.FIXED_ARRAY, number, length)
        : new EntryFormat(label, Layout.ONE_NUMBER, number, 1);
  }

  /** An entry's size, or 0 where it varies or is not known. */
  long bytes() {
    return number == null || layout == Layout.COUNTED_ARRAY ? 0 : (long) number.bytes() * length;
  }

  @Nullable ColumnKind kind() {
    return switch (layout) {
      case ONE_NUMBER -> ColumnKind.NUMBER;
      case STRING, MEMBER_STRING, C_STRING -> ColumnKind.TEXT;
      case UNREADABLE -> null;
      default -> ColumnKind.ARRAY;
    };
  }
}
