package hep.asimov.ntuples.internal.numpy;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.records.Shapes;
import hep.asimov.ntuples.internal.records.SlabStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * The rows of an array in Fortran's order, as a data frame's values mostly are. Each slab takes one
 * pass over the file, which for a compressed array means unpacking it again, so slabs are large.
 */
final class ColumnMajorStream extends SlabStream {
  private static final int SLAB_BYTES = 32 << 20;

  private final long[] shape;
  private final long columns;
  private final int size;
  private final Opener opener;

  /** Opens the array's data at a byte. */
  interface Opener {
    InputStream open(long offset) throws IOException;
  }

  ColumnMajorStream(long[] shape, long recordBytes, Opener opener) throws FormatException {
    super(
        shape[0],
        Math.max(1, SLAB_BYTES / Math.max(1, Shapes.times(Shapes.product(shape, 1), recordBytes))));
    FormatException.check(recordBytes > 0, "the array's records are empty");
    this.shape = shape;
    this.opener = opener;
    columns = Shapes.product(shape, 1);
    size = (int) recordBytes;
  }

  @Override
  protected ByteBuffer slab(long firstRow, int count) throws IOException {
    byte[] slab = Limits.allocate(count * columns * size);
    byte[] column = Limits.allocate((long) count * size);
    try (InputStream in = opener.open(firstRow * size)) {
      for (long stored = 0; stored < columns; stored++) {
        in.skipNBytes(stored == 0 ? 0 : (shape[0] - count) * size);
        if (in.readNBytes(column, 0, column.length) < column.length) {
          throw new EOFException();
        }
        long place = placeInRow(stored);
        for (int row = 0; row < count; row++) {
          System.arraycopy(column, row * size, slab, (int) (row * columns + place) * size, size);
        }
      }
      // Reading on to the end also tests the checksum there.
      FormatException.check(
          firstRow + count < shape[0] || in.read() < 0, "an array is longer than it declares");
    }
    return ByteBuffer.wrap(slab);
  }

  private long placeInRow(long stored) {
    long place = 0;
    long rest = stored;
    for (int axis = 1; axis < shape.length; axis++) {
      place = place * shape[axis] + rest % shape[axis];
      rest /= shape[axis];
    }
    return place;
  }
}
