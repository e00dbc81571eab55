package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.records.RecordField;
import hep.asimov.ntuples.internal.records.Shapes;
import hep.asimov.ntuples.internal.records.SlabStream;
import hep.asimov.ntuples.internal.records.StoredArray;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.object.message.DataTypeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A data set as an array of records. */
final class DataSets {
  static final String PICKLE =
      "pickled Python objects, which are never loaded (for text, save with format='table')";

  private static final int SLAB_BYTES = 1 << 18;

  private DataSets() {}

  /** To be called through {@link OpenHdf5#call}. */
  static StoredArray array(OpenHdf5 file, Dataset data, String path) throws IOException {
    long[] shape = data.getDimensionsAsLong();
    // jHDF takes the reference to a named type for a type.
    if (((DatasetBase) data)
        .getHeader()
        .getMessageOfType(DataTypeMessage.class)
        .isMessageShared()) {
      List<RecordField> unread = List.of(RecordField.unreadable("named (committed) data type"));
      return new StoredArray(path, 0, 0, false, unread, InputStream::nullInputStream);
    }
    long[] most = data.getMaxSize();
    for (int axis = 0; axis < shape.length; axis++) {
      check(
          shape[axis] >= 0 && (most == null || most[axis] < 0 || shape[axis] <= most[axis]),
          "a data set is larger than it may be");
    }
    int size = data.getDataType().getSize();
    check(size > 0 && shape.length > 0, "a data set has no size");
    boolean pickled =
        data.getDataType() instanceof VariableLength && text(data, "PSEUDOATOM").equals("object");
    List<RecordField> fields =
        pickled
            ? List.of(RecordField.unreadable(PICKLE))
            : new Hdf5Types(file).fields(data.getDataType());
    return StoredArray.of(
        path, shape, size, fields, () -> file.call(() -> content(file, data, shape, size)));
  }

  /** An attribute of fixed-size text, one character for each byte; empty if there is none. */
  static String text(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    if (attribute == null
        || attribute.isEmpty()
        || !(attribute.getDataType() instanceof StringData)) {
      return "";
    }
    return StandardCharsets.ISO_8859_1
        .decode(attribute.getBuffer().duplicate().rewind())
        .toString()
        .replace("\0", "");
  }

  private static InputStream content(OpenHdf5 file, Dataset data, long[] shape, int size)
      throws IOException {
    long rowBytes = Shapes.times(Shapes.product(shape, 1), size);
    if (rowBytes == 0 || shape[0] == 0) {
      return InputStream.nullInputStream();
    }
    if (data instanceof ChunkedDataset chunked) {
      return new ChunkedRows(file, chunked, chunked.getChunkDimensions());
    }
    if (data instanceof ContiguousDataset contiguous) {
      return new SlabStream(shape[0], Math.max(1, SLAB_BYTES / rowBytes)) {
        @Override
        protected ByteBuffer slab(long firstRow, int count) throws IOException {
          return contiguous.isEmpty()
              ? ByteBuffer.wrap(file.call(() -> ChunkedRows.unwritten(data, count * rowBytes)))
              : file.read(
                  contiguous.getDataAddress() + firstRow * rowBytes, (int) (count * rowBytes));
        }
      };
    }
    ByteBuffer compact = ((DatasetBase) data).getDataBuffer().duplicate().rewind();
    byte[] bytes = new byte[compact.remaining()];
    compact.get(bytes);
    return new ByteArrayInputStream(bytes);
  }
}
