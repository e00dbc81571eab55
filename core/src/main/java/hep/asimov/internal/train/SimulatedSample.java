package hep.asimov.internal.train;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The selected rows of one simulated sample.
 *
 * @param name for messages
 * @param inputs by input and row; they are floats, as networks take them
 * @param weights none is 0
 * @param events numbers from 0 up, equal for the rows of a process's nominal and varied samples
 *     that come from one simulated event
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record SimulatedSample(String name, float[][] inputs, double[] weights, int[] events) {
  public int rows() {
    return weights.length;
  }

  public double sumOfWeights() {
    return Arrays.stream(weights).sum();
  }

  /** (Σw)² / Σw². */
  public double effectiveSize() {
    return Math.pow(sumOfWeights(), 2) / Arrays.stream(weights).map(w -> w * w).sum();
  }

  /** The weights over their sum. */
  double[] shares() {
    double sum = sumOfWeights();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** With the other's event numbers, if this is evidently a varied copy of it, row by row. */
  public SimulatedSample pairedByOrderWith(SimulatedSample other) {
    boolean copy =
        rows() == other.rows()
            && IntStream.range(0, inputs.length)
                .anyMatch(input -> movesWith(inputs[input], other.inputs[input]));
    return copy ? new SimulatedSample(name, inputs, weights, other.events) : this;
  }

  /** Whether nine in ten steps from row to row go the same way in both, and not by sorting. */
  private static boolean movesWith(float[] one, float[] other) {
    int rising = 0;
    int falling = 0;
    for (int row = 1; row < one.length; row++) {
      rising += one[row] > one[row - 1] && other[row] > other[row - 1] ? 1 : 0;
      falling += one[row] < one[row - 1] && other[row] < other[row - 1] ? 1 : 0;
    }
    return rising + falling > 0.9 * one.length && Math.min(rising, falling) > 0.25 * one.length;
  }
}
