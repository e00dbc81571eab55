package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.records.RecordField;
import hep.asimov.ntuples.internal.records.Shapes;
import hep.asimov.ntuples.internal.records.SlabStream;
import hep.asimov.ntuples.internal.records.StoredArray;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A data set as an array of records. */
final class DataSet {
  static final String PICKLE =
      "pickled Python objects, which are never loaded (for text, save with format='table')";

  private static final int SLAB_BYTES = 1 << 18;
  private static final int COMPACT = 0;
  private static final int CONTIGUOUS = 1;
  private static final int CHUNKED = 2;
  private static final int VIRTUAL = 3;
  private static final int NEVER_FILLED = 1;

  final Hdf5Type type;
  final long[] shape;
  final Attributes attributes;
  private final ObjectHeader object;
  private final DataSpace space;

  DataSet(ObjectHeader object) throws IOException {
    this.object = object;
    attributes = new Attributes(object);
    type = Hdf5Type.read(object.one(ObjectHeader.TYPE));
    space = DataSpace.of(object);
    shape = space.shape();
  }

  /** Null unless the object is a data set. */
  static @Nullable DataSet of(@Nullable ObjectHeader object) throws IOException {
    return object != null && object.isDataSet() ? new DataSet(object) : null;
  }

  StoredArray array(String path) throws IOException {
    check(shape.length > 0, "a data set has no size");
    boolean pickled =
        type.kind() == Hdf5Type.Kind.VARYING && attributes.text("PSEUDOATOM").equals("object");
    List<RecordField> fields = pickled ? List.of(RecordField.unreadable(PICKLE)) : fields(type);
    return StoredArray.of(path, shape, type.size(), fields, this::content);
  }

  /** Those of its type, or of a part of that. */
  List<RecordField> fields(Hdf5Type part) throws IOException {
    return new Hdf5Fields(object.file).of(part);
  }

  private InputStream content() throws IOException {
    long rowBytes = Shapes.times(Shapes.product(shape, 1), type.size());
    if (rowBytes == 0 || shape[0] == 0) {
      return InputStream.nullInputStream();
    }
    if (object.has(ObjectHeader.EXTERNAL)) {
      throw elsewhere("an external");
    }
    Bytes in = object.one(ObjectHeader.LAYOUT);
    int version = OpenHdf5.version(in, 5, "data layout");
    int rank = version < 3 ? in.uint8() : 0;
    int layout = in.uint8();
    in.skip(version < 3 ? 5 : 0);
    return switch (layout) {
      case COMPACT -> {
        in.skip(4L * rank);
        yield new ByteArrayInputStream(in.array(version < 3 ? in.int32() : in.uint16()));
      }
      case CONTIGUOUS -> contiguous(object.file.address(in), rowBytes);
      case CHUNKED -> {
        int axes = version < 3 ? rank : 0;
        ChunkIndex index = new ChunkIndex(object.file, in, version, axes, space, type.size());
        yield new ChunkedRows(index, new ChunkFilters(object), shape, type.size(), fill());
      }
      case VIRTUAL -> throw elsewhere("a virtual");
      default -> throw FormatException.unsupported("HDF5's data layout " + layout);
    };
  }

  private static FormatException elsewhere(String kind) {
    return new FormatException(
        kind + " data set is not supported; name the files that hold its values, or copy them");
  }

  private InputStream contiguous(long address, long rowBytes) throws IOException {
    byte[] fill = fill();
    return new SlabStream(shape[0], Math.max(1, SLAB_BYTES / rowBytes)) {
      @Override
      protected ByteBuffer slab(long firstRow, int count) throws IOException {
        return ByteBuffer.wrap(
            address == OpenHdf5.UNDEFINED
                ? ChunkedRows.filled(fill, count * rowBytes)
                : object.file.read(address + firstRow * rowBytes, count * rowBytes));
      }
    };
  }

  /** What stands for a record that was never written; empty for zeros. */
  private byte[] fill() throws IOException {
    Bytes in;
    if (object.has(ObjectHeader.FILL)) {
      in = object.one(ObjectHeader.FILL);
      boolean old = OpenHdf5.version(in, 3, "fill values") < 3;
      int flags = in.uint8();
      int when = old ? in.uint8() : (flags >> 2) & 3;
      boolean given = old ? in.uint8() != 0 : (flags & 0x20) != 0;
      if (!given || when == NEVER_FILLED) {
        return new byte[0];
      }
    } else if (object.has(ObjectHeader.OLD_FILL)) {
      in = object.one(ObjectHeader.OLD_FILL);
    } else {
      return new byte[0];
    }
    byte[] value = in.array(Math.max(0, in.int32()));
    check(value.length == 0 || value.length == type.size(), "a fill value has a wrong size");
    return value;
  }
}
