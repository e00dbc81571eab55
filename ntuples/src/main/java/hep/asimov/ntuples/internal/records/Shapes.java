package hep.asimov.ntuples.internal.records;

/** Arithmetic on sizes that a file declares. */
public final class Shapes {
  /** Far above any real size, and small enough that sums of such do not overflow. */
  public static final long HUGE = 1L << 46;

  private Shapes() {}

  /** Of the sizes from a place on; {@link #HUGE} if it is larger, or a size is negative. */
  public static long product(long[] shape, int from) {
    long product = 1;
    for (int i = from; i < shape.length; i++) {
      product = times(product, shape[i]);
    }
    return product;
  }

  public static long times(long a, long b) {
    return a < 0 || b < 0 || (double) a * (double) b >= HUGE ? HUGE : a * b;
  }
}
