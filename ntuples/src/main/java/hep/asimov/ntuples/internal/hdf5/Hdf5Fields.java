package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.NumberType;
import hep.asimov.ntuples.internal.records.RecordField;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields that a data type's records are read as. */
final class Hdf5Fields {
  private static final Map<Integer, Integer> MANTISSA_BITS = Map.of(2, 10, 4, 23, 8, 52);
  private static final int SIGNED = 8;
  private static final int VAX_ORDER = 0x40;
  private static final int SPACE_PADDED = 2;
  private static final int VARYING_TEXT = 1;

  private final GlobalHeaps heaps;

  Hdf5Fields(OpenHdf5 file) {
    heaps = new GlobalHeaps(file);
  }

  List<RecordField> of(Hdf5Type type) throws IOException {
    return switch (type.kind()) {
      case COMPOUND -> {
        List<RecordField> fields = new ArrayList<>();
        for (Hdf5Type.Member member : type.members()) {
          of(member.type()).forEach(one -> fields.add(one.inside(member.name(), member.offset())));
          Limits.checkColumns(fields.size());
        }
        yield fields;
      }
      case ARRAY -> {
        int size = type.base().size();
        check(type.size() % size == 0, "a type has a wrong size");
        long[] shape = {type.size() / size};
        yield of(type.base()).stream().map(field -> field.repeated(shape, size)).toList();
      }
      case ENUMERATION -> {
        check(type.size() == type.base().size(), "a type has a wrong size");
        yield of(type.base());
      }
      case STRING ->
          List.of(
              RecordField.text(
                  type.size(), UTF_8, (type.bits() & 0xf) == SPACE_PADDED ? ' ' : '\0'));
      case VARYING -> List.of(varying(type));
      default -> {
        NumberType number = number(type);
        String kind = type.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        yield List.of(
            number == null
                ? RecordField.unreadable(kind + " of " + type.size() + " bytes")
                : RecordField.number(number, order(type)));
      }
    };
  }

  /** Null unless it is an integer or an IEEE number that fills its bytes. */
  private static @Nullable NumberType number(Hdf5Type type) {
    int size = type.size();
    return switch (type.kind()) {
      case INTEGER ->
          type.precision() == Byte.SIZE * size
              ? NumberType.integer(size, (type.bits() & SIGNED) != 0)
              : null;
      case FLOAT ->
          type.precision() == MANTISSA_BITS.getOrDefault(size, -1) && (type.bits() & VAX_ORDER) == 0
              ? NumberType.floating(size)
              : null;
      // PyTables' truth values.
      case BIT_FIELD -> NumberType.integer(size, false);
      default -> null;
    };
  }

  private static ByteOrder order(Hdf5Type type) {
    return (type.bits() & 1) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  private RecordField varying(Hdf5Type type) throws FormatException {
    check(type.size() == heaps.recordBytes(), "a type has a wrong size");
    if ((type.bits() & 0xf) == VARYING_TEXT) {
      return new RecordField(
          "",
          "string",
          ColumnKind.TEXT,
          0,
          (bytes, at, out) -> out.addText(UTF_8.decode(heaps.fetch(bytes, at, 1)).toString()));
    }
    Hdf5Type element =
        type.base().kind() == Hdf5Type.Kind.ENUMERATION ? type.base().base() : type.base();
    NumberType number = number(element);
    if (number == null) {
      return RecordField.unreadable("array of varying length, but not of numbers");
    }
    return new RecordField(
        "",
        number.label() + "[]",
        ColumnKind.ARRAY,
        0,
        (bytes, at, out) -> {
          ByteBuffer values = heaps.fetch(bytes, at, number.bytes()).order(order(element));
          number.copy(values, 0, values.remaining() / number.bytes(), out);
        });
  }
}
