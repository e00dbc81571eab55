package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.stream.IntStream;

/** A structure in Thrift's compact protocol. A field is decoded only when it is asked for. */
final class ThriftStruct {
  private static final int TRUE = 1;
  private static final int FALSE = 2;
  private static final int BYTE = 3;
  private static final int INT16 = 4;
  private static final int INT32 = 5;
  private static final int INT64 = 6;
  private static final int DOUBLE = 7;
  private static final int BINARY = 8;
  private static final int LIST = 9;
  private static final int SET = 10;
  private static final int STRUCT = 12;

  private static final int MAX_DEPTH = 32;
  private static final int MAX_ITEMS = 1_000_000;
  private static final int KEPT_FIELDS = 24;

  private final Bytes bytes;
  private final byte[] types = new byte[KEPT_FIELDS];
  private final int[] starts = new int[KEPT_FIELDS];

  /** Reads a structure and leaves {@code in} just past it. */
  ThriftStruct(Bytes in) throws IOException {
    this(in, 0);
  }

  private ThriftStruct(Bytes in, int depth) throws IOException {
    bytes = in.copy();
    long id = 0;
    for (int head = in.uint8(); head != 0; head = in.uint8()) {
      int type = head & 0xf;
      id = head >> 4 == 0 ? Bytes.unzigzag(in.varint()) : id + (head >> 4);
      if (id >= 0 && id < KEPT_FIELDS) {
        types[(int) id] = (byte) type;
        starts[(int) id] = in.position();
      }
      if (type != TRUE && type != FALSE) {
        skip(in, type, depth);
      }
    }
  }

  boolean has(int id) {
    return types[id] != 0;
  }

  /** Which field of a union is set; 0 if none that is known. */
  int choice() {
    return IntStream.range(0, KEPT_FIELDS).filter(this::has).findFirst().orElse(0);
  }

  boolean isFalse(int id) {
    return types[id] == FALSE;
  }

  long int64(int id) throws IOException {
    return Bytes.unzigzag(field(id, INT64).varint());
  }

  int int32(int id) throws IOException {
    return (int) Bytes.unzigzag(field(id, INT32).varint());
  }

  int int32(int id, int absent) throws IOException {
    return has(id) ? int32(id) : absent;
  }

  String text(int id) throws IOException {
    Bytes in = field(id, BINARY);
    return in.text(in.varint());
  }

  ThriftStruct struct(int id) throws IOException {
    return new ThriftStruct(field(id, STRUCT));
  }

  /** Where each structure of a list starts, which is far smaller than the structures. */
  Items list(int id) throws IOException {
    Bytes in = field(id, LIST);
    int[] items = new int[listSize(in.uint8(), in)];
    for (int i = 0; i < items.length; i++) {
      items[i] = in.position();
      skip(in, STRUCT, 0);
    }
    return new Items(in, items);
  }

  /** A list of structures. */
  static final class Items {
    private final Bytes bytes;
    private final int[] starts;

    private Items(Bytes bytes, int[] starts) {
      this.bytes = bytes;
      this.starts = starts;
    }

    int size() {
      return starts.length;
    }

    ThriftStruct get(int index) throws IOException {
      check(index < starts.length, "a list in the metadata is too short");
      bytes.seek(starts[index]);
      return new ThriftStruct(bytes);
    }
  }

  private Bytes field(int id, int type) throws FormatException {
    check(types[id] == type, "the metadata lack a field");
    Bytes in = bytes.copy();
    in.seek(starts[id]);
    return in;
  }

  private static int listSize(int head, Bytes in) throws IOException {
    long size = head >> 4 == 0xf ? in.varint() : head >> 4;
    check(
        size >= 0 && size <= Math.min(MAX_ITEMS, in.remaining()),
        "a list in the metadata is too long");
    return (int) size;
  }

  private static void skip(Bytes in, int type, int depth) throws IOException {
    check(depth < MAX_DEPTH, "the metadata are nested too deep");
    switch (type) {
      case TRUE, FALSE, BYTE -> in.skip(1);
      case INT16, INT32, INT64 -> in.varint();
      case DOUBLE -> in.skip(Double.BYTES);
      case BINARY -> in.skip(in.varint());
      case LIST, SET -> {
        int head = in.uint8();
        for (int left = listSize(head, in); left > 0; left--) {
          skip(in, head & 0xf, depth + 1);
        }
      }
      case STRUCT -> {
        ThriftStruct unused = new ThriftStruct(in, depth + 1);
      }
      default -> throw FormatException.damaged("the metadata hold a field of unknown type");
    }
  }
}
