package hep.asimov.analysis.internal.toys;

import java.io.Serializable;

/**
 * The toys of one seed from {@code from} up to, but without, {@code to}.
 *
 * @param series a place in the design's list of series
 */
public record ToyRange(int series, long seed, int from, int to) implements Serializable {
  public int size() {
    return to - from;
  }

  /** Another stretch of the same series and seed. */
  public ToyRange between(int first, int last) {
    return new ToyRange(series, seed, first, last);
  }
}
