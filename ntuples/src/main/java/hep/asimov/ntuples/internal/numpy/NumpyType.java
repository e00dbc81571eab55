package hep.asimov.ntuples.internal.numpy;

import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.NumberType;
import hep.asimov.ntuples.internal.records.RecordField;
import hep.asimov.ntuples.internal.records.Shapes;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A dtype: the size of a record, and its fields. One Python object makes the whole a pickle. */
record NumpyType(long bytes, List<RecordField> fields, boolean pickled) {
  private static final String PICKLE =
      "pickled Python objects, which are never loaded (save numbers, or text with astype(str))";
  private static final Pattern PLAIN =
      Pattern.compile("([<>|=]?)([a-zA-Z?])(\\d{0,8})(\\[\\w+\\])?");

  static NumpyType of(Object description) throws FormatException {
    NumpyType type =
        description instanceof List<?> members
            ? structured(members)
            : plain(String.valueOf(description));
    return type.pickled
        ? new NumpyType(
            type.bytes,
            type.fields.stream()
                .map(field -> RecordField.unreadable(PICKLE).named(field.name()))
                .toList(),
            true)
        : type;
  }

  static long[] shape(Object sizes) throws FormatException {
    if (sizes instanceof List<?> list && list.stream().allMatch(Long.class::isInstance)) {
      return list.stream().mapToLong(size -> (Long) size).toArray();
    }
    throw FormatException.damaged("the array's header has no valid shape");
  }

  private static NumpyType structured(List<?> members) throws FormatException {
    List<RecordField> fields = new ArrayList<>();
    long offset = 0;
    boolean pickled = false;
    for (Object item : members) {
      if (!(item instanceof List<?> member) || member.size() < 2) {
        throw FormatException.damaged("the array's header has a field without a type");
      }
      // A field may have a title before its name.
      Object name =
          member.get(0) instanceof List<?> pair && pair.size() == 2 ? pair.get(1) : member.get(0);
      NumpyType type = of(member.get(1));
      long[] shape = member.size() > 2 ? shape(member.get(2)) : new long[0];
      // One without a name is padding.
      for (RecordField field : name.equals("") ? List.<RecordField>of() : type.fields) {
        fields.add(field.repeated(shape, type.bytes).inside(name.toString(), offset));
      }
      Limits.checkColumns(fields.size());
      offset = Math.min(Shapes.HUGE, offset + Shapes.times(type.bytes, Shapes.product(shape, 0)));
      pickled |= type.pickled;
    }
    return new NumpyType(offset, fields, pickled);
  }

  private static NumpyType plain(String code) throws FormatException {
    Matcher parts = PLAIN.matcher(code);
    if (!parts.matches()) {
      throw FormatException.unsupported("the NumPy type " + Failures.quote(code));
    }
    ByteOrder order = parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    char kind = parts.group(2).charAt(0);
    int size =
        (parts.group(3).isEmpty() ? 0 : Integer.parseInt(parts.group(3))) * (kind == 'U' ? 4 : 1);
    NumberType number =
        switch (kind) {
          case 'b' -> size == 1 ? NumberType.BOOL : null;
          case 'i', 'u' -> NumberType.integer(size, kind == 'i');
          case 'f' -> NumberType.floating(size);
          default -> null;
        };
    RecordField field =
        switch (kind) {
          case 'S' -> RecordField.text(size, UTF_8, '\0');
          case 'U' ->
              RecordField.text(
                  size,
                  Charset.forName(order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE"),
                  '\0');
          case 'c' -> RecordField.unreadable("complex");
          case 'm', 'M' -> RecordField.unreadable("time");
          default ->
              number == null ? RecordField.unreadable(code) : RecordField.number(number, order);
        };
    return new NumpyType(size, List.of(field), kind == 'O');
  }
}
