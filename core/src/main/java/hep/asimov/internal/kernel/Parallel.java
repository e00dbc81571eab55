package hep.asimov.internal.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BinaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares work among the cores, cut the same way for any number of them so that sums agree. */
public final class Parallel {
  private static final int MOST_SHARES = 64;

  /** About 30 µs of arithmetic: less is not worth handing to another thread. */
  private static final long LEAST_WORK = 100_000;

  private Parallel() {}

  /** Work on the items {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface Share<T> {
    T apply(int from, int to);
  }

  /**
   * Merges the shares' results in order, or fails as the first share to fail does. {@code
   * workPerItem} counts array entries touched.
   */
  public static <T> T reduce(int items, long workPerItem, Share<T> share, BinaryOperator<T> merge) {
    int shares = (int) Math.min(Math.min(items, MOST_SHARES), items * workPerItem / LEAST_WORK);
    if (shares <= 1) {
      return share.apply(0, items);
    }
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(shares);
    AtomicReferenceArray<RuntimeException> failures = new AtomicReferenceArray<>(shares);
    AtomicInteger next = new AtomicInteger();
    // Each thread takes the next share that is left, so none waits long for one that is held up.
    IntStream.range(0, shares)
        .parallel()
        .forEach(
            unused -> {
              for (int i = next.getAndIncrement(); i < shares; i = next.getAndIncrement()) {
                try {
                  results.set(
                      i,
                      share.apply(
                          (int) ((long) items * i / shares),
                          (int) ((long) items * (i + 1) / shares)));
                } catch (RuntimeException e) {
                  failures.set(i, e);
                  next.set(shares);
                }
              }
            });
    for (int i = 0; i < shares; i++) {
      if (failures.get(i) != null) {
        throw failures.get(i);
      }
    }
    T merged = results.get(0);
    for (int i = 1; i < shares; i++) {
      merged = merge.apply(merged, results.get(i));
    }
    return merged;
  }

  public static void forEach(int items, long workPerItem, IntConsumer action) {
    reduce(
        items,
        workPerItem,
        (from, to) -> {
          for (int item = from; item < to; item++) {
            action.accept(item);
          }
          return true;
        },
        (first, second) -> first);
  }

  /** Zeros for the lower triangle of a symmetric matrix of sums. */
  public static double[][] triangle(int size) {
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[i + 1];
    }
    return rows;
  }

  /** Adds {@code more} to {@code sum}, entry by entry, and returns {@code sum}. */
  public static double[] add(double[] sum, double[] more) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += more[i];
    }
    return sum;
  }

  public static double[][] add(double[][] sum, double[][] more) {
    for (int i = 0; i < sum.length; i++) {
      add(sum[i], more[i]);
    }
    return sum;
  }
}
