package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.columnar.Bits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;

/** Integers in Parquet's DELTA_BINARY_PACKED encoding. Sums wrap around, as the writer's did. */
final class DeltaIntegers {
  private final Bytes in;
  private final Bits packed;
  private final long miniblocks;
  private final long miniblockSize;
  private final long count;
  private Bytes widths = Bytes.little(new byte[0]);
  private long given;
  private long value;
  private long leastDelta;
  private int width;

  DeltaIntegers(Bytes in) throws IOException {
    this.in = in;
    packed = new Bits(in);
    long blockSize = in.varint();
    miniblocks = in.varint();
    miniblockSize = miniblocks > 0 ? blockSize / miniblocks : 0;
    check(miniblockSize > 0 && miniblockSize % Byte.SIZE == 0, "a page has impossible blocks");
    count = in.varint();
    value = Bytes.unzigzag(in.varint());
  }

  /** The integers at the start of the bytes, which are left just past them. */
  static DeltaIntegers takeFrom(Bytes in) throws IOException {
    DeltaIntegers integers = new DeltaIntegers(in.copy());
    DeltaIntegers passed = new DeltaIntegers(in);
    check(passed.miniblockSize <= Integer.MAX_VALUE, "a page has impossible blocks");
    for (long left = passed.count - 1; left > 0; left -= passed.miniblockSize) {
      passed.startMiniblock();
      in.skip(passed.miniblockSize / Byte.SIZE * passed.width);
    }
    return integers;
  }

  long next() throws IOException {
    check(given < count, "a page holds too few values");
    if (given > 0) {
      if ((given - 1) % miniblockSize == 0) {
        startMiniblock();
      }
      value += leastDelta + packed.next(width);
    }
    given++;
    return value;
  }

  private void startMiniblock() throws IOException {
    if (widths.remaining() == 0) {
      leastDelta = Bytes.unzigzag(in.varint());
      widths = in.slice(miniblocks);
    }
    width = widths.uint8();
    check(width <= Long.SIZE, "a page has an impossible bit width");
  }
}
