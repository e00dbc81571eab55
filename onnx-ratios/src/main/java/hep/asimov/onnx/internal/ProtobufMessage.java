package hep.asimov.onnx.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/** One level of a Protocol Buffers message, read without a schema and without copying. */
final class ProtobufMessage {
  private static final int VARINT = 0;
  private static final int FIXED_64 = 1;
  private static final int DELIMITED = 2;
  private static final int FIXED_32 = 5;

  private final byte[] bytes;
  private final int end;
  private final List<Field> fields = new ArrayList<>();
  private int position;

  /** For a delimited field, {@code value} is its length. */
  private record Field(long number, int wireType, long value, int start) {}

  /** The bytes are cut short, or are no such message. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  ProtobufMessage(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.position = start;
    this.end = end;
    while (position < end) {
      long tag = varint();
      int wireType = (int) (tag & 7);
      long value =
          switch (wireType) {
            case VARINT, DELIMITED -> varint();
            case FIXED_64 -> 8;
            case FIXED_32 -> 4;
            default -> throw new Malformed();
          };
      long length = wireType == VARINT ? 0 : value;
      if (tag >>> 3 == 0 || length < 0 || length > end - position) {
        throw new Malformed();
      }
      fields.add(new Field(tag >>> 3, wireType, value, position));
      position += (int) length;
    }
  }

  boolean has(int number) {
    return fields.stream().anyMatch(field -> field.number == number);
  }

  long integer(int number, long absent) {
    List<Field> found = find(number, VARINT);
    return found.isEmpty() ? absent : found.get(found.size() - 1).value;
  }

  /** Whether a repeated integer, packed or not, has a value other than 0. */
  boolean anyNonZero(int number) {
    return find(number, VARINT).stream().anyMatch(field -> field.value != 0)
        || texts(number).stream().flatMapToInt(String::chars).anyMatch(part -> part != 0);
  }

  /** Changes an integer below 128 to another such, in the bytes themselves. */
  void overwriteSmall(int number, int value) {
    for (Field field : find(number, VARINT)) {
      bytes[field.start - 1] = (byte) value;
    }
  }

  /** Empty when absent. */
  String text(int number) {
    List<String> texts = texts(number);
    return texts.isEmpty() ? "" : texts.get(texts.size() - 1);
  }

  List<String> texts(int number) {
    List<String> texts = new ArrayList<>();
    for (Field field : find(number, DELIMITED)) {
      texts.add(new String(bytes, field.start, (int) field.value, UTF_8));
    }
    return texts;
  }

  /** A message without fields when absent. */
  ProtobufMessage child(int number) {
    List<ProtobufMessage> children = children(number);
    return children.isEmpty()
        ? new ProtobufMessage(bytes, 0, 0)
        : children.get(children.size() - 1);
  }

  List<ProtobufMessage> children(int number) {
    List<ProtobufMessage> children = new ArrayList<>();
    for (Field field : find(number, DELIMITED)) {
      children.add(new ProtobufMessage(bytes, field.start, field.start + (int) field.value));
    }
    return children;
  }

  private List<Field> find(int number, int wireType) {
    List<Field> found = new ArrayList<>();
    for (Field field : fields) {
      if (field.number == number && field.wireType == wireType) {
        found.add(field);
      }
    }
    return found;
  }

  private long varint() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE && position < end; shift += 7) {
      byte next = bytes[position++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new Malformed();
  }
}
