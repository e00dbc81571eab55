package hep.asimov.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Picks indices without a stream, which costs a small fit more than its arithmetic does. */
public final class Indices {
  private Indices() {}

  public static int[] where(int count, IntPredicate wanted) {
    int[] all = new int[count];
    Arrays.setAll(all, i -> i);
    return where(all, wanted);
  }

  public static int[] where(int[] indices, IntPredicate wanted) {
    int[] kept = new int[indices.length];
    int count = 0;
    for (int i : indices) {
      if (wanted.test(i)) {
        kept[count++] = i;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /** A mask as a key for a map. */
  public static BitSet asSet(boolean[] mask) {
    BitSet set = new BitSet();
    for (int i = 0; i < mask.length; i++) {
      set.set(i, mask[i]);
    }
    return set;
  }
}
