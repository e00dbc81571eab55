package hep.asimov.ntuples.internal.hdf5;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object's attributes, of which only the texts that PyTables writes are of use. */
record Attributes(ObjectHeader object) {
  private static final int HEAP_ID_BYTES = 8;

  boolean has(String name) throws IOException {
    return find(name) != null;
  }

  /** Text of a fixed size, one character for each byte; empty if there is none. */
  String text(String name) throws IOException {
    Attribute attribute = find(name);
    if (attribute == null || attribute.shared) {
      return "";
    }
    Hdf5Type type = Hdf5Type.read(attribute.type);
    // An empty text has no value at all.
    return type.kind() != Hdf5Type.Kind.STRING || attribute.value.remaining() < type.size()
        ? ""
        : new String(attribute.value.array(type.size()), ISO_8859_1).replace("\0", "");
  }

  private record Attribute(boolean shared, Bytes type, Bytes value) {}

  private @Nullable Attribute find(String name) throws IOException {
    for (Bytes in : candidates(name)) {
      int version = OpenHdf5.version(in, 3, "attributes");
      boolean shared = (in.uint8() & 1) != 0 && version > 1;
      long[] sizes = {in.uint16(), in.uint16(), in.uint16()};
      if (version == 1) {
        Arrays.setAll(sizes, i -> OpenHdf5.padded(sizes[i]));
      }
      in.skip(version == 3 ? 1 : 0);
      if (OpenHdf5.name(in.slice(sizes[0])).equals(name)) {
        Bytes type = in.slice(sizes[1]);
        in.skip(sizes[2]);
        return new Attribute(shared, type, in);
      }
    }
    return null;
  }

  /** Those in the header, and those of the heap whose names have this one's hash. */
  private List<Bytes> candidates(String name) throws IOException {
    OpenHdf5 file = object.file;
    List<Bytes> found = object.all(ObjectHeader.ATTRIBUTE);
    for (Bytes info : object.all(ObjectHeader.ATTRIBUTE_INFO)) {
      info.skip(1);
      info.skip(2L * (info.uint8() & 1));
      long heap = file.address(info);
      if (heap != OpenHdf5.UNDEFINED) {
        byte[] bytes = name.getBytes(UTF_8);
        int hash = Lookup3.hash(bytes, bytes.length);
        new BTrees(
                file,
                entry -> {
                  Bytes id = entry.slice(HEAP_ID_BYTES);
                  entry.skip(5);
                  if (entry.int32() == hash) {
                    found.add(new FractalHeap(file, heap).get(id));
                  }
                })
            .walkVersion2(file.address(info));
      }
    }
    return found;
  }
}
