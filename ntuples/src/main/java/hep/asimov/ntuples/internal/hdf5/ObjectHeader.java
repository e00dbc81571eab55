package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The messages that describe a group, a data set or a named type. Each is parsed when needed. */
final class ObjectHeader {
  static final int SPACE = 1;
  static final int LINK_INFO = 2;
  static final int TYPE = 3;
  static final int OLD_FILL = 4;
  static final int FILL = 5;
  static final int LINK = 6;
  static final int EXTERNAL = 7;
  static final int LAYOUT = 8;
  static final int FILTERS = 11;
  static final int ATTRIBUTE = 12;
  static final int SYMBOL_TABLE = 17;
  static final int ATTRIBUTE_INFO = 21;
  private static final int CONTINUATION = 16;
  private static final int SHARED = 2;

  private record Message(int type, int flags, Bytes body) {}

  final OpenHdf5 file;
  final long address;
  private final List<Message> messages = new ArrayList<>();

  ObjectHeader(OpenHdf5 file, long address) throws IOException {
    this.file = file;
    this.address = address;
    Bytes head = Bytes.little(file.read(address, OpenHdf5.PREFIX_BYTES));
    boolean old = head.uint8() == 1;
    head.skip(4);
    int flags = head.uint8();
    // The oldest kind pads each message's head; the later one may count the order of creation.
    int gap = old ? 3 : (flags & 4) / 2;
    int prefix = old ? 8 : OpenHdf5.PREFIX_BYTES + (flags & 0x20) / 2 + (flags & 0x10) / 4;
    int width = old ? 4 : 1 << (flags & 3);
    long size = OpenHdf5.unsigned(Bytes.little(file.read(address + prefix, width)), width);
    if (old) {
      add(Bytes.little(file.read(address + 16, size)), 2, gap);
    } else {
      Bytes block = file.checked("OHDR", address, prefix + width + size);
      block.seek(prefix + width);
      add(block, 1, gap);
    }
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i).type == CONTINUATION) {
        Bytes in = messages.get(i).body;
        long next = file.address(in);
        long length = file.length(in);
        size += length;
        check(length > 0 && size <= file.size(), "its records form a loop");
        add(
            old
                ? Bytes.little(file.read(next, length))
                : file.checked("OCHK", next, length - OpenHdf5.CHECKSUM_BYTES),
            old ? 2 : 1,
            gap);
      }
    }
  }

  private void add(Bytes block, int typeBytes, int gap) throws IOException {
    while (block.remaining() >= typeBytes + 3 + gap) {
      int type = (int) OpenHdf5.unsigned(block, typeBytes);
      int size = block.uint16();
      int flags = block.uint8();
      block.skip(gap);
      Bytes body = block.slice(size);
      if (type != 0) {
        messages.add(new Message(type, flags, body));
      }
    }
  }

  boolean has(int type) {
    return messages.stream().anyMatch(message -> message.type == type);
  }

  boolean isGroup() {
    return has(SYMBOL_TABLE) || has(LINK_INFO);
  }

  boolean isDataSet() {
    return has(LAYOUT);
  }

  Bytes one(int type) throws IOException {
    List<Bytes> found = all(type);
    check(found.size() == 1, "an object lacks a part of its description");
    return found.get(0);
  }

  List<Bytes> all(int type) throws IOException {
    List<Bytes> found = new ArrayList<>();
    for (Message message : messages) {
      if (message.type == type) {
        Bytes body = message.body.copy();
        found.add((message.flags & SHARED) == 0 ? body : shared(body, type));
      }
    }
    return found;
  }

  /** Follows the reference to a message in another header, as to a named type. */
  private Bytes shared(Bytes reference, int type) throws IOException {
    int version = reference.uint8();
    if (reference.uint8() == 1 && version == 3) {
      throw FormatException.unsupported("an HDF5 file with a table of shared messages");
    }
    reference.skip(version == 1 ? 6 + file.lengthBytes : 0);
    for (Message message : new ObjectHeader(file, file.address(reference)).messages) {
      if (message.type == type && (message.flags & SHARED) == 0) {
        return message.body;
      }
    }
    throw FormatException.damaged("a shared description is missing");
  }
}
