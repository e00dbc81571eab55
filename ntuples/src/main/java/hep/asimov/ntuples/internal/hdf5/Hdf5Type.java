package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.records.Shapes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A data type, as a file describes it.
 *
 * @param bits the flags, whose meaning depends on the kind
 * @param precision the bits of an integer, or of a floating number's mantissa
 * @param members a compound's members; the one base of an array, an enumeration or a sequence
 */
record Hdf5Type(Kind kind, int size, int bits, int precision, List<Member> members) {
  private static final int NEWEST_VERSION = 5;
  private static final int MAX_DEPTH = 32;

  /** In the order of the format's codes. */
  enum Kind {
    INTEGER,
    FLOAT,
    TIME,
    STRING,
    BIT_FIELD,
    OPAQUE,
    COMPOUND,
    REFERENCE,
    ENUMERATION,
    VARYING,
    ARRAY,
    COMPLEX
  }

  record Member(String name, long offset, Hdf5Type type) {}

  static Hdf5Type read(Bytes in) throws IOException {
    return read(in, 0);
  }

  Hdf5Type base() {
    return members.get(0).type;
  }

  private static Hdf5Type read(Bytes in, int depth) throws IOException {
    check(depth < MAX_DEPTH, "a type is nested too deep");
    int head = in.int32();
    int code = head & 0xf;
    int version = (head >> 4) & 0xf;
    int bits = head >>> Byte.SIZE;
    if (version > NEWEST_VERSION || code >= Kind.values().length) {
      throw FormatException.unsupported("HDF5's data type " + code + " in version " + version);
    }
    Kind kind = Kind.values()[code];
    int size = in.int32();
    check(size > 0, "a type has no size");
    int precision = 0;
    List<Member> members = new ArrayList<>();
    switch (kind) {
      case INTEGER, BIT_FIELD -> precision = in.int32() >>> Short.SIZE;
      case FLOAT -> precision = in.array(12)[7];
      case TIME -> in.skip(2);
      case OPAQUE -> in.skip(bits & 0xff);
      case STRING, REFERENCE -> {}
      case COMPOUND -> {
        for (int i = 0; i < (bits & 0xffff); i++) {
          members.add(member(in, version, size, depth));
        }
      }
      case ARRAY, ENUMERATION, VARYING, COMPLEX -> {
        if (kind == Kind.ARRAY) {
          // A matrix is read row by row, so the whole size says enough.
          long rank = in.uint8();
          in.skip(version < 3 ? 3 + 8 * rank : 4 * rank);
        }
        members.add(new Member("", 0, read(in, depth + 1)));
        for (int i = 0; kind == Kind.ENUMERATION && i < (bits & 0xffff); i++) {
          name(in, version);
        }
        in.skip(kind == Kind.ENUMERATION ? (long) size * (bits & 0xffff) : 0);
      }
    }
    return new Hdf5Type(kind, size, bits, precision, members);
  }

  private static Member member(Bytes in, int version, int size, int depth) throws IOException {
    String name = name(in, version);
    long offset = OpenHdf5.unsigned(in, version < 3 ? 4 : OpenHdf5.bytesFor(size));
    long[] shape = {};
    if (version == 1) {
      int rank = in.uint8();
      in.skip(11);
      shape = Arrays.copyOf(new long[] {in.int32(), in.int32(), in.int32(), in.int32()}, rank);
    }
    Hdf5Type type = read(in, depth + 1);
    long bytes = Shapes.times(Shapes.product(shape, 0), type.size);
    check(bytes > 0 && offset + bytes <= size, "a member lies outside its record");
    if (shape.length > 0) {
      type = new Hdf5Type(Kind.ARRAY, (int) bytes, 0, 0, List.of(new Member("", 0, type)));
    }
    return new Member(name, offset, type);
  }

  private static String name(Bytes in, int version) throws IOException {
    int start = in.position();
    String name = OpenHdf5.name(in);
    if (version < 3) {
      in.seek(start + OpenHdf5.padded(in.position() - start));
    }
    return name;
  }
}
