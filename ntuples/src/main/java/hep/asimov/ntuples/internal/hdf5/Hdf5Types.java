package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.NumberType;
import hep.asimov.ntuples.internal.records.RecordField;
import hep.asimov.ntuples.internal.records.Shapes;
import io.jhdf.GlobalHeap;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of an HDF5 data type. Values of varying length are fetched from the file's heaps. */
final class Hdf5Types {
  private static final int KEPT_HEAPS = 4;
  private static final Map<Integer, Integer> MANTISSA_BITS = Map.of(2, 10, 4, 23, 8, 52);

  private final OpenHdf5 file;
  private final Map<Long, GlobalHeap> heaps = new HashMap<>();

  Hdf5Types(OpenHdf5 file) {
    this.file = file;
  }

  List<RecordField> fields(DataType type) throws IOException {
    check(type.getSize() > 0, "a type has no size");
    if (type instanceof CompoundDataType compound) {
      List<RecordField> fields = new ArrayList<>();
      for (CompoundDataType.CompoundDataMember member : compound.getMembers()) {
        int[] shape = member.getDimensionSize() == null ? new int[0] : member.getDimensionSize();
        for (RecordField field : repeated(member.getDataType(), shape, member.getOffset(), type)) {
          fields.add(field.inside(member.getName(), member.getOffset()));
        }
        Limits.checkColumns(fields.size());
      }
      return fields;
    }
    if (type instanceof ArrayDataType array) {
      // jHDF misreads the sizes of a matrix, which is read row by row anyway.
      int count = type.getSize() / Math.max(1, array.getBaseType().getSize());
      return repeated(array.getBaseType(), new int[] {count}, 0, type);
    }
    return List.of(field(type));
  }

  private List<RecordField> repeated(DataType element, int[] sizes, long offset, DataType outer)
      throws IOException {
    long[] shape = Arrays.stream(sizes).asLongStream().toArray();
    check(
        offset >= 0
            && offset + Shapes.times(Shapes.product(shape, 0), element.getSize())
                <= outer.getSize(),
        "a member lies outside its record");
    return fields(element).stream().map(field -> field.repeated(shape, element.getSize())).toList();
  }

  private RecordField field(DataType type) throws IOException {
    if (type instanceof EnumDataType named) {
      return repeated(named.getBaseType(), new int[0], 0, type).get(0);
    }
    if (type instanceof StringData text) {
      return RecordField.text(
          type.getSize(),
          UTF_8,
          text.getPaddingType() == StringData.PaddingType.SPACE_PADDED ? ' ' : '\0');
    }
    if (type instanceof VariableLength varying) {
      check(
          type.getSize() == 2 * Integer.BYTES + file.storage().getSizeOfOffsets(),
          "a type has a wrong size");
      return varying(varying);
    }
    NumberType number = number(type);
    return number == null
        ? RecordField.unreadable(
            type.getClass().getSimpleName() + " of " + type.getSize() + " bytes")
        : RecordField.number(number, ((OrderedDataType) type).getByteOrder());
  }

  /** Null unless it is an integer or an IEEE number that fills its bytes. */
  private static @Nullable NumberType number(DataType type) {
    int size = type.getSize();
    if (type instanceof FixedPoint whole && whole.getBitPrecision() == Byte.SIZE * size) {
      return NumberType.integer(size, whole.isSigned());
    }
    if (type instanceof FloatingPoint real
        && real.getMantissaSize() == MANTISSA_BITS.getOrDefault(size, -1)) {
      return NumberType.floating(size);
    }
    // PyTables' truth values.
    return type instanceof BitField ? NumberType.integer(size, false) : null;
  }

  private RecordField varying(VariableLength type) {
    if (type.isVariableLengthString()) {
      return new RecordField(
          "",
          "string",
          ColumnKind.TEXT,
          0,
          (bytes, at, out) -> out.addText(UTF_8.decode(fetch(bytes, at, 1)).toString()));
    }
    NumberType number = number(type.getParent());
    if (number == null) {
      return RecordField.unreadable("array of varying length, but not of numbers");
    }
    ByteOrder order = ((OrderedDataType) type.getParent()).getByteOrder();
    return new RecordField(
        "",
        number.label() + "[]",
        ColumnKind.ARRAY,
        0,
        (bytes, at, out) -> {
          ByteBuffer values = fetch(bytes, at, number.bytes()).order(order);
          number.copy(values, 0, values.remaining() / number.bytes(), out);
        });
  }

  /** A record holds the count, the heap's address and the place in that heap. */
  private ByteBuffer fetch(ByteBuffer bytes, int at, int width) throws IOException {
    long count = Integer.toUnsignedLong(bytes.order(ByteOrder.LITTLE_ENDIAN).getInt(at));
    if (count == 0) {
      return ByteBuffer.allocate(0);
    }
    int addressBytes = file.storage().getSizeOfOffsets();
    ByteBuffer value =
        file.call(
            () -> {
              int start = at + Integer.BYTES;
              long address =
                  addressBytes == Long.BYTES
                      ? bytes.getLong(start)
                      : Integer.toUnsignedLong(bytes.getInt(start));
              if (heaps.size() == KEPT_HEAPS && !heaps.containsKey(address)) {
                heaps.clear();
              }
              return heaps
                  .computeIfAbsent(address, unused -> new GlobalHeap(file.storage(), address))
                  .getObjectData(bytes.getInt(start + addressBytes));
            });
    check(count * width == value.remaining(), "a value of varying length does not have its length");
    return value;
  }
}
