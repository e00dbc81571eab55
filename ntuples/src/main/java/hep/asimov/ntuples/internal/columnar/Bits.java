package hep.asimov.ntuples.internal.columnar;

import java.io.IOException;

/** Numbers packed bit against bit, the lowest bit first. */
public final class Bits {
  private final Bytes in;
  private int held;
  private int heldCount;

  public Bits(Bytes in) {
    this.in = in;
  }

  /** The next number of 0 to 64 bits. */
  public long next(int width) throws IOException {
    long value = 0;
    for (int got = 0; got < width; ) {
      if (heldCount == 0) {
        held = in.uint8();
        heldCount = Byte.SIZE;
      }
      int take = Math.min(heldCount, width - got);
      value |= (long) (held & ((1 << take) - 1)) << got;
      held >>>= take;
      heldCount -= take;
      got += take;
    }
    return value;
  }
}
