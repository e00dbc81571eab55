package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** An open file's superblock, which says where addresses count from and how wide they are. */
final class OpenHdf5 implements Closeable {
  static final long UNDEFINED = -1;
  static final int CHECKSUM_BYTES = 4;

  /** A signature, a version and a type. */
  static final int PREFIX_BYTES = 6;

  private static final int LONGEST_SUPERBLOCK = 128;

  final int addressBytes;
  final int lengthBytes;
  final long root;
  private final RandomFile file;
  private final long base;

  OpenHdf5(RandomFile file, long base) throws IOException {
    this.file = file;
    this.base = base;
    byte[] superblock = file.readUpTo(base, LONGEST_SUPERBLOCK);
    if (superblock.length < LONGEST_SUPERBLOCK) {
      throw new EOFException();
    }
    Bytes in = Bytes.little(superblock);
    in.skip(8);
    int version = version(in, 3, "superblock");
    in.skip(version < 2 ? 4 : 0);
    addressBytes = in.uint8();
    lengthBytes = in.uint8();
    check(
        List.of(2, 4, 8).containsAll(List.of(addressBytes, lengthBytes)),
        "its addresses have no known size");
    in.skip(version < 2 ? 9 + 4 * version : 1);
    // A user block that was put in front afterwards has left the stored base as it was.
    long storedBase = address(in);
    in.skip(addressBytes);
    long end = address(in);
    if (version < 2) {
      if (address(in) != UNDEFINED) {
        throw FormatException.unsupported("an HDF5 file in several parts (family or multi driver)");
      }
      in.skip(lengthBytes);
    }
    root = address(in);
    if (version >= 2) {
      Lookup3.verify(superblock, in.position());
    }
    if (end - storedBase > file.size() - base) {
      throw new EOFException();
    }
  }

  long size() {
    return file.size();
  }

  byte[] read(long address, long length) throws IOException {
    check(address >= 0, "a record lies outside the file");
    return file.read(base + address, length);
  }

  /** A record, from behind its signature. */
  Bytes signed(String signature, long address, long length) throws IOException {
    return behind(signature, read(address, length));
  }

  /** As {@link #signed}, for a record of that length which a checksum follows. */
  Bytes checked(String signature, long address, long length) throws IOException {
    check(length >= 0, "a record has a negative size");
    byte[] bytes = read(address, length + CHECKSUM_BYTES);
    Lookup3.verify(bytes, (int) length);
    return behind(signature, Arrays.copyOf(bytes, (int) length));
  }

  private static Bytes behind(String signature, byte[] bytes) throws IOException {
    Bytes in = Bytes.little(bytes);
    check(in.text(signature.length()).equals(signature), "a record lacks its signature");
    return in;
  }

  long address(Bytes in) throws IOException {
    return orUndefined(in, addressBytes);
  }

  /** An unlimited one is {@link #UNDEFINED}. */
  long length(Bytes in) throws IOException {
    return orUndefined(in, lengthBytes);
  }

  private static long orUndefined(Bytes in, int width) throws IOException {
    long value = unsigned(in, width);
    return value == -1L >>> (Long.SIZE - Byte.SIZE * width) ? UNDEFINED : value;
  }

  static long unsigned(Bytes in, int width) throws IOException {
    check(width >= 0 && width <= Long.BYTES, "a number has no known size");
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (long) in.uint8() << (Byte.SIZE * i);
    }
    return value;
  }

  /** Reads a record's version, and refuses one from a later HDF5. */
  static int version(Bytes in, int newest, String record) throws IOException {
    int version = in.uint8();
    if (version > newest) {
      throw FormatException.unsupported("version " + version + " of HDF5's " + record);
    }
    return version;
  }

  /** Text up to a zero, which is read too. */
  static String name(Bytes in) throws IOException {
    int length = 0;
    for (Bytes ahead = in.copy(); ahead.uint8() != 0; ) {
      length++;
    }
    String name = in.text(length);
    in.skip(1);
    return name;
  }

  static int log2(long value) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(value | 1);
  }

  /** The bytes in which the format stores numbers up to this one. */
  static int bytesFor(long most) {
    return log2(most) / Byte.SIZE + 1;
  }

  /** Up to the next multiple of eight. */
  static long padded(long length) {
    return (length + 7) & ~7L;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
