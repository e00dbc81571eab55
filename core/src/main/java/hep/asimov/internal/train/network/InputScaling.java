package hep.asimov.internal.train.network;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Maps each input onto a nearly standard normal one, by straight lines between some quantiles. So a
 * narrow peak is widened, and neither a long tail nor a marker such as −999 crowds out the rest.
 * Beyond the simulated range the map is flat.
 *
 * @param knots by input, rising
 * @param heights the scaled values at the knots
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record InputScaling(double[][] knots, double[][] heights) {
  /** The first and the last stand for the ends of the range. */
  private static final double[] LEVELS = {-4, -2.5, -1.75, -1, -0.5, 0, 0.5, 1, 1.75, 2.5, 4};

  /** {@code values} is indexed by input and row; no weight may be negative. */
  public static InputScaling of(float[][] values, double[] weights) {
    InputScaling scaling =
        new InputScaling(new double[values.length][], new double[values.length][]);
    IntStream.range(0, values.length)
        .parallel()
        .forEach(j -> scaling.place(j, new Quantiles(row -> values[j][row], weights)));
    return scaling;
  }

  private void place(int input, Quantiles quantiles) {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    float[] at = new float[LEVELS.length];
    for (int i = 0; i < at.length; i++) {
      at[i] =
          quantiles.at(
              i == 0 ? 0 : i == at.length - 1 ? 1 : normal.cumulativeProbability(LEVELS[i]));
    }
    // A value that fills several quantiles stands at the middle of its share.
    List<double[]> points = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < at.length; i++) {
      if (i == at.length - 1 || at[i + 1] > at[i]) {
        double share =
            (normal.cumulativeProbability(LEVELS[first]) + normal.cumulativeProbability(LEVELS[i]))
                / 2;
        points.add(new double[] {at[i], normal.inverseCumulativeProbability(share)});
        first = i + 1;
      }
    }
    knots[input] = points.stream().mapToDouble(point -> point[0]).toArray();
    heights[input] = points.stream().mapToDouble(point -> point[1]).toArray();
  }

  public int inputs() {
    return knots.length;
  }

  public boolean isConstant(int input) {
    return knots[input].length < 2;
  }

  /** The change of the input for a unit of the scaled one, where its events lie densest. */
  double spread(int input) {
    return IntStream.range(0, knots[input].length - 1)
        .mapToDouble(piece -> 1 / slope(input, piece))
        .min()
        .orElse(1);
  }

  public double slope(int input, int piece) {
    return (heights[input][piece + 1] - heights[input][piece])
        / (knots[input][piece + 1] - knots[input][piece]);
  }

  /** From values by input and row to scaled ones, row after row. */
  public float[] apply(float[][] values) {
    int rows = values[0].length;
    float[] scaled = new float[Math.multiplyExact(rows, inputs())];
    for (int j = 0; j < inputs(); j++) {
      double[] own = knots[j];
      for (int row = 0; row < rows; row++) {
        double x = Math.max(own[0], Math.min(own[own.length - 1], values[j][row]));
        int piece = 0;
        while (x > own[piece + 1]) {
          piece++;
        }
        scaled[row * inputs() + j] =
            (float) (heights[j][piece] + (x - own[piece]) * slope(j, piece));
      }
    }
    return scaled;
  }
}
