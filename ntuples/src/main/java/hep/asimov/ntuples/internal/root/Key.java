package hep.asimov.ntuples.internal.root;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;

/** The header of a record in a ROOT file. */
record Key(
    int storedSize,
    int size,
    int headerSize,
    int cycle,
    long position,
    String className,
    String name) {
  /** A key or directory of a later version than this has 64-bit positions. */
  static final int LAST_SMALL_VERSION = 1000;

  private static final int HEADER_SIZE_OFFSET = 14;

  static Key read(Bytes in) throws IOException {
    int total = in.int32();
    boolean large = in.uint16() > LAST_SMALL_VERSION;
    int size = in.int32();
    in.skip(Integer.BYTES); // The date.
    int headerSize = in.uint16();
    int cycle = Math.abs((short) in.uint16());
    long position = position(in, large);
    position(in, large); // The directory.
    String className = string(in);
    String name = string(in);
    string(in); // The title.
    return new Key(total - headerSize, size, headerSize, cycle, position, className, name);
  }

  /** The header of the record at a position, with whatever its class appends to the key. */
  static Bytes header(RandomFile file, long position) throws IOException {
    int size = Bytes.big(file.read(position + HEADER_SIZE_OFFSET, Short.BYTES)).uint16();
    return Bytes.big(file.read(position, size));
  }

  static long position(Bytes in, boolean large) throws IOException {
    return large ? in.int64() : in.int32();
  }

  /** A TString. */
  static String string(Bytes in) throws IOException {
    int length = in.uint8();
    return in.text(length == 255 ? in.int32() : length);
  }

  RecordPayload payload(RandomFile file) throws FormatException {
    return new RecordPayload(file, position + headerSize, storedSize, size);
  }
}
