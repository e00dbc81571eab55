package hep.asimov.internal.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Picks indices without a stream, which costs a small fit more than its arithmetic does. */
final class Indices {
  private Indices() {}

  static int[] where(int count, IntPredicate wanted) {
    int[] all = new int[count];
    Arrays.setAll(all, i -> i);
    return where(all, wanted);
  }

  static int[] where(int[] indices, IntPredicate wanted) {
    int[] kept = new int[indices.length];
    int count = 0;
    for (int i : indices) {
      if (wanted.test(i)) {
        kept[count++] = i;
      }
    }
    return Arrays.copyOf(kept, count);
  }
}
