package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bits;
import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;

/** Small integers in Parquet's hybrid of repeated and bit-packed runs. */
final class RunLengths {
  private final Bytes in;
  private final Bits packed;
  private final int width;
  private long left;
  private boolean repeats;
  private int repeated;

  RunLengths(Bytes in, int width) throws FormatException {
    check(width <= Integer.SIZE, "a page has an impossible bit width");
    this.in = in;
    this.width = width;
    packed = new Bits(in);
  }

  /** How many of the next are known to be this value. */
  long repeatsOf(int value) {
    return repeats && repeated == value ? left : 0;
  }

  void skipRepeats(int count) {
    left -= count;
  }

  int next() throws IOException {
    while (left == 0) {
      long head = in.varint();
      check(head >>> Integer.SIZE == 0, "a run is too long");
      repeats = (head & 1) == 0;
      left = repeats ? head >> 1 : Byte.SIZE * (head >> 1);
      if (repeats) {
        repeated = (int) packed.next((width + 7) / Byte.SIZE * Byte.SIZE);
      }
    }
    left--;
    return repeats ? repeated : (int) packed.next(width);
  }
}
