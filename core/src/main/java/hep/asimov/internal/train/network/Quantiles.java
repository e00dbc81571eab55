package hep.asimov.internal.train.network;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Quantiles of weighted values, to the precision of a float. */
public final class Quantiles {
  private final float[] values;
  private final double[] cumulative;

  /** No weight may be negative. */
  public Quantiles(IntToDoubleFunction value, double[] weights) {
    int[] order = order(value, weights.length);
    values = new float[order.length];
    cumulative = new double[order.length];
    double sum = 0;
    for (int i = 0; i < order.length; i++) {
      values[i] = (float) value.applyAsDouble(order[i]);
      sum += weights[order[i]];
      cumulative[i] = sum;
    }
  }

  /** The rows by rising value. */
  public static int[] order(IntToDoubleFunction value, int rows) {
    long[] keys = new long[rows];
    for (int row = 0; row < rows; row++) {
      int bits = Float.floatToIntBits((float) value.applyAsDouble(row) + 0f);
      keys[row] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | row;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  public float at(double share) {
    int last = values.length - 1;
    int found = Arrays.binarySearch(cumulative, share * cumulative[last]);
    return values[share >= 1 ? last : Math.min(last, found < 0 ? -found - 1 : found)];
  }
}
