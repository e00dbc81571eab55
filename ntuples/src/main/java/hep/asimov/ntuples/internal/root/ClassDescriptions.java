package hep.asimov.ntuples.internal.root;

import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file's TStreamerInfo record, which alone knows a member's C++ type and a packed float's range.
 * It is read on first use, and damage to it costs only the columns that need it.
 */
final class ClassDescriptions {
  private static final int DIMENSIONS = 5;

  /** {@code title} is the comment beside the member's declaration. */
  record Member(String title, String typeName) {}

  private record Described(int checksum, int version, ObjectStream members) {}

  private final RandomFile file;
  private final long position;
  private final Map<Described, Map<Integer, ObjectStream.Pointee>> listed = new HashMap<>();
  private @Nullable Map<String, List<Described>> classes;

  ClassDescriptions(RandomFile file, long position) {
    this.file = file;
    this.position = position;
  }

  /** Null where the file does not say. */
  @Nullable Member member(String className, int checksum, int version, int index) {
    try {
      if (classes == null) {
        classes = new HashMap<>();
        readClasses(classes);
      }
      List<Described> versions = classes.getOrDefault(className, List.of());
      Described found =
          versions.stream()
              .filter(one -> one.checksum == checksum)
              .findFirst()
              .or(() -> versions.stream().filter(one -> one.version == version).findFirst())
              .orElse(null);
      if (found == null) {
        return null;
      }
      if (!listed.containsKey(found)) {
        ObjectStream.Pointee members = found.members.copy().pointer();
        listed.put(found, members == null ? Map.of() : members.in().objects());
      }
      ObjectStream.Pointee element = listed.getOrDefault(found, Map.of()).get(index);
      return element == null ? null : readMember(element);
    } catch (IOException damaged) {
      return null;
    }
  }

  private void readClasses(Map<String, List<Described>> found) throws IOException {
    Key key = Key.read(Key.header(file, position));
    for (ObjectStream.Pointee item :
        new ObjectStream(Bytes.big(key.payload(file).whole()), key.headerSize()).list()) {
      if (item.className().equals("TStreamerInfo")) {
        ObjectStream in = item.in();
        in.begin();
        found
            .computeIfAbsent(in.named().get(0), unused -> new ArrayList<>())
            .add(new Described(in.bytes.int32(), in.bytes.int32(), in));
      }
    }
  }

  private static Member readMember(ObjectStream.Pointee element) throws IOException {
    ObjectStream in = element.in().copy();
    in.begin();
    if (element.className().equals("TStreamerSTLstring")) {
      in.begin();
    }
    int version = in.begin().version();
    String title = in.named().get(1);
    in.bytes.skip(4 * Integer.BYTES); // fType, fSize, fArrayLength and fArrayDim.
    in.bytes.skip((long) (version == 1 ? in.bytes.int32() : DIMENSIONS) * Integer.BYTES);
    return new Member(title, Key.string(in.bytes));
  }
}
