package hep.asimov.internal.train.network;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Gives every event a fold by a hash of its inputs. The exported graph holds the same hash, so an
 * event meets the networks that never trained on it in whichever file it turns up, and data are
 * judged exactly as the simulation was. With u_j = ⌊step_j x_j⌋ and all sums modulo {@link #PRIME}:
 *
 * <pre>s = Σ a_j u_j + b;  twice s ← s² + b;  fold = s mod count</pre>
 *
 * @param steps powers of two, so that the products are exact; fine against the inputs' spread, but
 *     coarse against their rounding
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record Folds(int count, double[] steps, long[] multipliers, long offset) {
  public static final long PRIME = Integer.MAX_VALUE;
  public static final double LARGEST_CELL = 0x1p52;
  public static final int SQUARINGS = 2;

  private static final int BITS_PER_SPREAD = 14;

  public static Folds of(int count, InputScaling scaling, UniformRandomProvider random) {
    double[] steps =
        IntStream.range(0, scaling.inputs())
            .mapToDouble(j -> Math.scalb(1., BITS_PER_SPREAD - Math.getExponent(scaling.spread(j))))
            .toArray();
    return new Folds(
        count, steps, random.longs(steps.length, 1, PRIME).toArray(), random.nextLong(1, PRIME));
  }

  /** {@code inputs} is indexed by input and row. */
  public int of(float[][] inputs, int row) {
    return (int) (hash(inputs, row) % count);
  }

  public long hash(float[][] inputs, int row) {
    long hash = offset;
    for (int j = 0; j < steps.length; j++) {
      double cell = Math.max(-LARGEST_CELL, Math.min(LARGEST_CELL, steps[j] * inputs[j][row]));
      hash = (hash + Math.floorMod((long) Math.floor(cell), PRIME) * multipliers[j]) % PRIME;
    }
    for (int i = 0; i < SQUARINGS; i++) {
      hash = (hash * hash + offset) % PRIME;
    }
    return hash;
  }
}
