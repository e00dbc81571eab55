package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.records.Shapes;
import hep.asimov.ntuples.internal.records.SlabStream;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.FillValueMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The rows of a chunked data set, from one layer of chunks at a time. */
final class ChunkedRows extends SlabStream {
  private static final int MAX_UNWRITTEN = 10_000;

  private final OpenHdf5 file;
  private final ChunkedDataset data;
  private final ChunkFilters filters;
  private final long[] shape;
  private final long[] chunk;
  private final int size;
  private int unwritten;

  ChunkedRows(OpenHdf5 file, ChunkedDataset data, int[] chunkShape) throws IOException {
    super(data.getDimensionsAsLong()[0], chunkShape[0]);
    this.file = file;
    this.data = data;
    shape = data.getDimensionsAsLong();
    chunk = Arrays.stream(chunkShape).asLongStream().toArray();
    size = data.getDataType().getSize();
    check(
        chunk.length == shape.length && Arrays.stream(chunk).allMatch(n -> n > 0),
        "a chunk has no size");
    if (shape[0] > Integer.MAX_VALUE) {
      throw FormatException.unsupported("a chunked data set of more than 2^31 rows");
    }
    filters = new ChunkFilters(data);
    Limits.checkBlock(chunkBytes());
  }

  @Override
  protected ByteBuffer slab(long firstRow, int count) throws IOException {
    int[] corner = new int[shape.length];
    corner[0] = (int) firstRow;
    long bytes = Shapes.times(Shapes.product(shape, 1), (long) count * size);
    if (Arrays.equals(shape, 1, shape.length, chunk, 1, chunk.length)) {
      return ByteBuffer.wrap(chunk(corner), 0, (int) bytes);
    }
    byte[] slab = Limits.allocate(bytes);
    int axis;
    do {
      byte[] piece = chunk(corner);
      int pieceRow = (int) Shapes.product(chunk, 1);
      int slabRow = (int) Shapes.product(shape, 1);
      for (int row = 0; row < count; row++) {
        place(piece, row * pieceRow, slab, row * slabRow, corner, 1);
      }
      for (axis = shape.length - 1; axis > 0 && corner[axis] + chunk[axis] >= shape[axis]; axis--) {
        corner[axis] = 0;
      }
      corner[axis] += (int) chunk[axis];
    } while (axis > 0);
    return ByteBuffer.wrap(slab);
  }

  /** Copies what a chunk holds along one axis and those after it; places count records. */
  private void place(byte[] piece, int from, byte[] slab, int to, int[] corner, int axis) {
    int length = (int) Math.min(chunk[axis], shape[axis] - corner[axis]);
    if (axis == shape.length - 1) {
      System.arraycopy(piece, from * size, slab, (to + corner[axis]) * size, length * size);
      return;
    }
    int pieceStep = (int) Shapes.product(chunk, axis + 1);
    int slabStep = (int) Shapes.product(shape, axis + 1);
    for (int i = 0; i < length; i++) {
      place(
          piece, from + i * pieceStep, slab, to + (corner[axis] + i) * slabStep, corner, axis + 1);
    }
  }

  private long chunkBytes() {
    return Shapes.times(Shapes.product(chunk, 0), size);
  }

  private byte[] chunk(int[] corner) throws IOException {
    return file.call(
        () -> {
          ByteBuffer stored;
          try {
            stored = data.getRawChunkBuffer(corner);
          } catch (HdfException e) {
            // jHDF has no other way to say so.
            if (!String.valueOf(e.getMessage())
                .matches("(?s)No chunk with offset.*|.* at address -1")) {
              throw e;
            }
            if (++unwritten > MAX_UNWRITTEN) {
              throw new FormatException(
                  "more chunks were never written than the limit of " + MAX_UNWRITTEN);
            }
            return unwritten(data, chunkBytes());
          }
          byte[] bytes = new byte[stored.remaining()];
          stored.get(bytes);
          return filters.undo(bytes, (int) chunkBytes());
        });
  }

  /** Fills the bytes with what stands for records that were never written. */
  static byte[] unwritten(Dataset data, long length) throws IOException {
    byte[] bytes = Limits.allocate(length);
    for (FillValueMessage fill :
        ((DatasetBase) data).getHeader().getMessagesOfType(FillValueMessage.class)) {
      if (fill.isFillValueDefined() && fill.getFillValue().limit() > 0) {
        ByteBuffer value = fill.getFillValue().duplicate();
        for (int i = 0; i < bytes.length; i++) {
          bytes[i] = value.get(i % value.limit());
        }
      }
    }
    return bytes;
  }
}
