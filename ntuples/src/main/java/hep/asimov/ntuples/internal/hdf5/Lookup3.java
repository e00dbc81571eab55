package hep.asimov.ntuples.internal.hdf5;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Jenkins' hash lookup3, which HDF5 uses for its records' checksums and to index names. */
final class Lookup3 {
  private static final int[] MIX = {4, 6, 8, 16, 19, 4};
  private static final int[] FINISH = {14, 11, 25, 16, 4, 14, 24};
  private static final int STEP = 3 * Integer.BYTES;

  private Lookup3() {}

  /** Fails unless the first bytes are followed by their hash. */
  static void verify(byte[] bytes, int length) throws FormatException {
    int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    check(hash(bytes, length) == stored, "a record has a wrong checksum");
  }

  static int hash(byte[] bytes, int length) {
    int[] state = new int[3];
    Arrays.fill(state, 0xdeadbeef + length);
    for (int at = 0; at < length; at += STEP) {
      for (int i = 0; i < Math.min(STEP, length - at); i++) {
        state[i / Integer.BYTES] += (bytes[at + i] & 0xff) << (Byte.SIZE * (i % Integer.BYTES));
      }
      if (at + STEP < length) {
        mix(state);
      } else {
        finish(state);
      }
    }
    return state[2];
  }

  private static void mix(int[] state) {
    for (int i = 0; i < MIX.length; i++) {
      int before = (i + 2) % 3;
      state[i % 3] = (state[i % 3] - state[before]) ^ Integer.rotateLeft(state[before], MIX[i]);
      state[before] += state[(i + 1) % 3];
    }
  }

  private static void finish(int[] state) {
    for (int i = 0; i < FINISH.length; i++) {
      int before = state[(i + 1) % 3];
      state[(i + 2) % 3] = (state[(i + 2) % 3] ^ before) - Integer.rotateLeft(before, FINISH[i]);
    }
  }
}
