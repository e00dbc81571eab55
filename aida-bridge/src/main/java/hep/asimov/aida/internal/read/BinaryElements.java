package hep.asimov.aida.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.FormatException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** JAIDA's binary XML: WBXML 1.3 whose attribute values are typed, big-endian opaque data. */
final class BinaryElements extends Elements {
  private static final List<String> TAGS =
      List.of(
          ("aida implementation histogram1d histogram2d histogram3d axis binBorder statistics"
                  + " statistic data1d bin1d data2d bin2d data3d bin3d tuple columns column rows"
                  + " row entry entryITuple cloud1d cloud2d cloud3d entries1d entries2d entries3d"
                  + " entry1d entry2d entry3d profile1d profile2d dataPointSet dataPoint"
                  + " measurement annotation item function codelet arguments argument range"
                  + " parameters parameter fitResult")
              .split(" "));
  private static final Map<Integer, String> ATTRIBUTES =
      Map.of(12, "value", 14, "name", 16, "path", 42, "type", 69, "key");
  private static final int FIRST_VALUE_ATTRIBUTE = 4;
  private static final int LAST_VALUE_ATTRIBUTE = 12;

  private static final int SWITCH_PAGE = 0;
  private static final int END = 1;
  private static final int INLINE_STRING = 3;
  private static final int OPAQUE = 0xc3;
  private static final int HAS_CONTENT = 0x40;
  private static final int HAS_ATTRIBUTES = 0x80;
  private static final int RESERVED_CODES = 5;
  private static final int CODES_A_PAGE = 59;

  private static final int STRING_TYPE = 8;

  /** Of boolean, byte, char, double, float, int, long and short, in the order of their codes. */
  private static final int[] TYPE_BYTES = {1, 1, 2, 8, 4, 4, 8, 2};

  private final InputStream in;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 17).limit(0);
  private final Map<String, String> texts = new HashMap<>();
  private String name = "";
  private double number;
  private boolean hasNumber;
  private boolean empty;
  private int tagPage;
  private int attributePage;

  BinaryElements(InputStream in) throws IOException {
    this.in = in;
    skip(4); // The version, the document type and the character set, as `recognises` saw them.
    skip(readLength());
  }

  static boolean recognises(String head) {
    return head.startsWith("\3\0\0j") && head.contains("aida");
  }

  @Override
  boolean advance() throws IOException {
    if (empty) {
      empty = false;
      return false;
    }
    while (true) {
      int token = readByte();
      switch (token) {
        case END -> {
          return false;
        }
        case SWITCH_PAGE -> tagPage = readByte();
        case INLINE_STRING -> skip((need(2).getShort() & 0xffff) + 1);
        default -> {
          readTag(token);
          return true;
        }
      }
    }
  }

  @Override
  String name() {
    return name;
  }

  @Override
  String attribute(String attribute) {
    return texts.getOrDefault(attribute, "");
  }

  @Override
  double number() throws IOException {
    if (hasNumber) {
      return number;
    }
    String text = texts.get("value");
    if (text == null) {
      throw noValue();
    }
    return parse(text);
  }

  @Override
  void finish() throws IOException {
    FormatException.check(!buffer.hasRemaining() && in.read() < 0, "data follow the document");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void readTag(int token) throws IOException {
    int tag = code(token & ~(HAS_CONTENT | HAS_ATTRIBUTES), tagPage);
    name = tag < TAGS.size() ? TAGS.get(tag) : "unknown";
    empty = (token & HAS_CONTENT) == 0;
    hasNumber = false;
    texts.clear();
    if ((token & HAS_ATTRIBUTES) == 0) {
      return;
    }
    for (int next = readByte(); next != END; next = readByte()) {
      if (next == SWITCH_PAGE) {
        attributePage = readByte();
      } else {
        readAttribute(code(next, attributePage));
      }
    }
  }

  private static int code(int token, int page) throws FormatException {
    FormatException.check(
        token >= RESERVED_CODES && token < HAS_CONTENT, "the binary XML has an unknown token");
    return page * CODES_A_PAGE + token - RESERVED_CODES;
  }

  private void readAttribute(int attribute) throws IOException {
    FormatException.check(readByte() == OPAQUE, "an attribute of the binary XML has no value");
    int length = readLength() - 1;
    int type = readByte();
    if (type == STRING_TYPE) {
      int size = need(2).getShort() & 0xffff;
      FormatException.check(size + 3 == length, "a string of the binary XML has a wrong length");
      String known = ATTRIBUTES.get(attribute);
      if (known != null) {
        byte[] text = new byte[size];
        need(size).get(text);
        texts.put(known, new String(text, UTF_8));
      }
      skip(known == null ? size + 1 : 1);
    } else if (attribute >= FIRST_VALUE_ATTRIBUTE && attribute <= LAST_VALUE_ATTRIBUTE) {
      FormatException.check(
          type < TYPE_BYTES.length && length == TYPE_BYTES[type],
          "a value of the binary XML has a wrong length");
      number = readNumber(type, need(length));
      hasNumber = true;
    } else {
      skip(length);
    }
  }

  private static double readNumber(int type, ByteBuffer bytes) {
    return switch (type) {
      case 0 -> bytes.get() == 0 ? 0 : 1;
      case 1 -> bytes.get();
      case 2 -> bytes.getChar();
      case 3 -> bytes.getDouble();
      case 4 -> bytes.getFloat();
      case 5 -> bytes.getInt();
      case 6 -> (double) bytes.getLong();
      default -> bytes.getShort();
    };
  }

  private int readLength() throws IOException {
    int length = 0;
    int part;
    do {
      FormatException.check(length < 1 << 21, "a length in the binary XML is too large");
      part = readByte();
      length = (length << 7) | (part & 0x7f);
    } while (part >= 0x80);
    return length;
  }

  private int readByte() throws IOException {
    return need(1).get() & 0xff;
  }

  private void skip(int count) throws IOException {
    for (int left = count; left > 0; ) {
      int step = Math.min(left, need(1).remaining());
      buffer.position(buffer.position() + step);
      left -= step;
    }
  }

  private ByteBuffer need(int count) throws IOException {
    if (buffer.remaining() < count) {
      Cancellation.check();
      buffer.compact().put(in.readNBytes(buffer.remaining())).flip();
      if (buffer.remaining() < count) {
        throw new EOFException();
      }
    }
    return buffer;
  }
}
