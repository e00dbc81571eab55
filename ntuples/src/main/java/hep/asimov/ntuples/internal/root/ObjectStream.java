package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Objects as ROOT streams them. Each starts with its length, so the unknown can be passed over. */
final class ObjectStream {
  private static final int HAS_LENGTH = 0x40000000;
  private static final int IS_CLASS = 0x80000000;
  private static final int NEW_CLASS = -1;
  private static final int IS_REFERENCED = 0x10;
  private static final int REFERENCE_SHIFT = 2;

  /** The start of one class's members. */
  record Part(int version, long end) {}

  /** An object behind a pointer; {@code in} stands at its first member. */
  record Pointee(String className, ObjectStream in) {}

  final Bytes bytes;

  /** References count from the start of the record's header, which is not among the bytes. */
  private final int headerSize;

  ObjectStream(Bytes bytes, int headerSize) {
    this.bytes = bytes;
    this.headerSize = headerSize;
  }

  Part begin() throws IOException {
    long end = end(bytes.int32());
    return new Part(bytes.uint16(), end);
  }

  /** Passes over the members of a part that were not read. */
  void finish(Part part) throws FormatException {
    check(bytes.position() <= part.end, "an object is longer than it declares");
    bytes.seek(part.end);
  }

  void skipPart() throws IOException {
    finish(begin());
  }

  /** The name and title of a TNamed. */
  List<String> named() throws IOException {
    Part part = begin();
    skipTObject();
    List<String> texts = List.of(Key.string(bytes), Key.string(bytes));
    finish(part);
    return texts;
  }

  /** The objects of a TObjArray that are there, by index. */
  Map<Integer, Pointee> objects() throws IOException {
    Part part = begin();
    skipTObject();
    Key.string(bytes);
    int size = bytes.int32();
    bytes.skip(Integer.BYTES); // The lower bound.
    Map<Integer, Pointee> objects = new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      Pointee object = pointer();
      if (object != null) {
        objects.put(i, object);
        Limits.checkColumns(objects.size());
      }
    }
    finish(part);
    return objects;
  }

  /** The objects of a TList. */
  List<Pointee> list() throws IOException {
    begin();
    skipTObject();
    Key.string(bytes);
    List<Pointee> objects = new ArrayList<>();
    for (int left = bytes.int32(); left > 0; left--) {
      Pointee object = pointer();
      bytes.skip(bytes.uint8()); // Its option.
      if (object != null) {
        objects.add(object);
        Limits.checkColumns(objects.size());
      }
    }
    return objects;
  }

  /** The same bytes, with a position of their own. */
  ObjectStream copy() {
    return new ObjectStream(bytes.copy(), headerSize);
  }

  /** Passes a pointer, which holds its object or refers to where that was written before. */
  @Nullable Pointee pointer() throws IOException {
    ObjectStream object = copy();
    int word = bytes.int32();
    if (word == 0) {
      return null;
    }
    if ((word & HAS_LENGTH) == 0) {
      object = at(word);
    } else {
      bytes.seek(end(word));
    }
    object.end(object.bytes.int32());
    int tag = object.bytes.int32();
    ObjectStream definition = object;
    if (tag != NEW_CLASS) {
      definition = at(tag & ~IS_CLASS);
      check(definition.bytes.int32() == NEW_CLASS, "an object refers to no class");
    }
    return new Pointee(definition.className(), object);
  }

  private String className() throws IOException {
    StringBuilder name = new StringBuilder();
    for (int c = bytes.uint8(); c != 0; c = bytes.uint8()) {
      check(name.length() < 1000, "a class name has no end");
      name.append((char) c);
    }
    return name.toString();
  }

  private ObjectStream at(int reference) throws FormatException {
    Bytes copy = bytes.copy();
    copy.seek((long) reference - REFERENCE_SHIFT - headerSize);
    return new ObjectStream(copy, headerSize);
  }

  private long end(int lengthWord) throws FormatException {
    check((lengthWord & (HAS_LENGTH | IS_CLASS)) == HAS_LENGTH, "an object has no length");
    return (long) bytes.position() + (lengthWord & ~HAS_LENGTH);
  }

  private void skipTObject() throws IOException {
    if ((bytes.uint16() & (HAS_LENGTH >> Short.SIZE)) != 0) {
      bytes.skip(2 * Short.BYTES);
    }
    bytes.skip(Integer.BYTES); // The identifier.
    if ((bytes.int32() & IS_REFERENCED) != 0) {
      bytes.skip(Short.BYTES);
    }
  }
}
