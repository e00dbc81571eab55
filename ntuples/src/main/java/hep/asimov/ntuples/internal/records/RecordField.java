package hep.asimov.ntuples.internal.records;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.columnar.NumberType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A member of a record, or the whole of a plain one.
 *
 * @param name empty for the whole
 * @param kind null if it cannot be read
 * @param offset where it starts in the record
 */
public record RecordField(
    String name, String type, @Nullable ColumnKind kind, long offset, Decoder decoder) {
  /** Adds one value to a buffer, without ending the row of an array. */
  public interface Decoder {
    void add(ByteBuffer bytes, int at, ColumnBuffer out) throws IOException;
  }

  public static RecordField unreadable(String type) {
    return new RecordField("", type, null, 0, (bytes, at, out) -> {});
  }

  public static RecordField number(NumberType type, ByteOrder order) {
    return new RecordField(
        "",
        type.label(),
        ColumnKind.NUMBER,
        0,
        (bytes, at, out) -> out.add(type.get(bytes.order(order), at)));
  }

  /** Text of a fixed size, filled up with zeros or with the given character. */
  public static RecordField text(int size, Charset charset, char padding) {
    return new RecordField(
        "",
        "string",
        ColumnKind.TEXT,
        0,
        (bytes, at, out) -> {
          String text = new String(bytes.array(), bytes.arrayOffset() + at, size, charset);
          int end = text.indexOf(0) < 0 ? text.length() : text.indexOf(0);
          while (end > 0 && text.charAt(end - 1) == padding) {
            end--;
          }
          out.addText(text.substring(0, end));
        });
  }

  /** This field as a member of a record, {@code start} bytes into it. */
  public RecordField inside(String member, long start) {
    String path = name.isEmpty() || member.isEmpty() ? member + name : member + "." + name;
    return new RecordField(path, type, kind, offset + start, decoder);
  }

  public RecordField named(String other) {
    return new RecordField(other, type, kind, offset, decoder);
  }

  /** An array of this field in records of {@code stride} bytes; a matrix is read row by row. */
  public RecordField repeated(long[] shape, long stride) {
    if (shape.length == 0) {
      return this;
    }
    StringBuilder label = new StringBuilder(type);
    for (long size : shape) {
      label.append('[').append(size).append(']');
    }
    long count = Shapes.product(shape, 0);
    boolean readable = kind == ColumnKind.NUMBER && count <= ColumnBuffer.MAX_CELLS;
    return new RecordField(
        name,
        label.toString(),
        readable ? ColumnKind.ARRAY : null,
        offset,
        (bytes, at, out) -> {
          for (int i = 0; i < count; i++) {
            decoder.add(bytes, at + i * (int) stride, out);
          }
        });
  }
}
