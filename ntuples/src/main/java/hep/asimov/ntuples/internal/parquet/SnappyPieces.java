package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.columnar.Bytes;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks one long Snappy block a piece at a time, which the library cannot. Writers compress 64 KB
 * at a time, so no copy reaches further back than that.
 */
final class SnappyPieces implements Bytes.Pieces {
  private static final String FAULT = "a block of snappy data cannot be decompressed";
  private static final int WINDOW = 1 << 16;
  private static final int LONGEST_COPY = 64;
  private static final int LONGEST_SHORT_LITERAL = 60;

  private final Bytes in;
  private final byte[] out = new byte[4 * WINDOW + LONGEST_COPY];
  private int filled;
  private long left;
  private long literal;

  SnappyPieces(Bytes in, int size) throws IOException {
    this.in = in;
    check(in.varint() == size, FAULT);
    left = size;
  }

  @Override
  public byte @Nullable [] next() throws IOException {
    int start = Math.min(filled, WINDOW);
    System.arraycopy(out, filled - start, out, 0, start);
    filled = start;
    while (left > 0 && filled < out.length - LONGEST_COPY) {
      int count = literal > 0 ? (int) Math.min(literal, out.length - filled) : readTag();
      if (literal > 0 && count > 0) {
        in.buffer(count).get(out, filled, count);
        literal -= count;
      }
      filled += count;
      left -= count;
    }
    check(left >= 0, FAULT);
    return filled == start ? null : Arrays.copyOfRange(out, start, filled);
  }

  /** Makes a copy and returns its length, or begins a literal and returns 0. */
  private int readTag() throws IOException {
    int tag = in.uint8();
    int kind = tag & 3;
    int rest = tag >> 2;
    if (kind == 0) {
      literal =
          1 + (rest < LONGEST_SHORT_LITERAL ? rest : number(rest - LONGEST_SHORT_LITERAL + 1));
      return 0;
    }
    int length = kind == 1 ? 4 + (rest & 7) : 1 + rest;
    long back =
        kind == 1 ? ((long) (rest >> 3) << Byte.SIZE) | number(1) : number(kind == 2 ? 2 : 4);
    check(back > 0 && back <= filled, FAULT);
    for (int i = filled; i < filled + length; i++) {
      out[i] = out[i - (int) back];
    }
    return length;
  }

  private long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (long) in.uint8() << (Byte.SIZE * i);
    }
    return value;
  }
}
