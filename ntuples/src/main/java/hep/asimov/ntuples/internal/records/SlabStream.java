package hep.asimov.ntuples.internal.records;

import hep.asimov.internal.Cancellation;
import hep.asimov.ntuples.internal.BulkInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** An array's rows, put together many at a time from pieces that are stored in another order. */
public abstract class SlabStream extends BulkInputStream {
  private final long rows;
  private final long slabRows;
  private ByteBuffer slab = ByteBuffer.allocate(0);
  private long row;

  protected SlabStream(long rows, long slabRows) {
    this.rows = rows;
    this.slabRows = slabRows;
  }

  /** The bytes of so many rows, between the buffer's position and its limit. */
  protected abstract ByteBuffer slab(long firstRow, int count) throws IOException;

  @Override
  public final int read(byte[] into, int offset, int length) throws IOException {
    while (!slab.hasRemaining()) {
      Cancellation.check();
      if (row == rows) {
        return -1;
      }
      int count = (int) Math.min(slabRows, rows - row);
      slab = slab(row, count);
      row += count;
    }
    int count = Math.min(length, slab.remaining());
    slab.get(into, offset, count);
    return count;
  }
}
