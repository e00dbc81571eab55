package hep.asimov.ntuples.internal.hdf5;

import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.records.Shapes;
import hep.asimov.ntuples.internal.records.SlabStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The rows of a chunked data set, from one layer of chunks at a time. */
final class ChunkedRows extends SlabStream {
  private final ChunkIndex index;
  private final ChunkFilters filters;
  private final long[] shape;
  private final long[] chunk;
  private final int size;
  private final byte[] fill;

  ChunkedRows(ChunkIndex index, ChunkFilters filters, long[] shape, int size, byte[] fill) {
    super(shape[0], index.chunk[0]);
    this.index = index;
    this.filters = filters;
    this.shape = shape;
    this.size = size;
    this.fill = fill;
    chunk = index.chunk;
  }

  @Override
  protected ByteBuffer slab(long firstRow, int count) throws IOException {
    long[] corner = new long[shape.length];
    corner[0] = firstRow;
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
      corner[axis] += chunk[axis];
    } while (axis > 0);
    return ByteBuffer.wrap(slab);
  }

  /** Copies what a chunk holds along one axis and those after it; places count records. */
  private void place(byte[] piece, int from, byte[] slab, int to, long[] corner, int axis) {
    int start = (int) corner[axis];
    int length = (int) Math.min(chunk[axis], shape[axis] - start);
    if (axis == shape.length - 1) {
      System.arraycopy(piece, from * size, slab, (to + start) * size, length * size);
      return;
    }
    int pieceStep = (int) Shapes.product(chunk, axis + 1);
    int slabStep = (int) Shapes.product(shape, axis + 1);
    for (int i = 0; i < length; i++) {
      place(piece, from + i * pieceStep, slab, to + (start + i) * slabStep, corner, axis + 1);
    }
  }

  private byte[] chunk(long[] corner) throws IOException {
    ChunkIndex.Chunk stored = index.read(corner);
    return stored == null
        ? filled(fill, index.chunkBytes)
        : filters.undo(stored.bytes(), stored.skipped(), (int) index.chunkBytes);
  }

  /** So many bytes of records that were never written. */
  static byte[] filled(byte[] fill, long length) throws IOException {
    byte[] bytes = Limits.allocate(length);
    for (int at = 0; fill.length > 0 && at < bytes.length; at += fill.length) {
      System.arraycopy(fill, 0, bytes, at, fill.length);
    }
    return bytes;
  }
}
