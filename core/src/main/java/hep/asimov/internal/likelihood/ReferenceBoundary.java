package hep.asimov.internal.likelihood;

import hep.asimov.internal.layout.EventBlock;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The {@link IntensityBoundary} of an unbinned channel: its intensity must not be negative on the
 * reference.
 */
final class ReferenceBoundary {
  private final Densities reference;

  /** By block: 1 / Σ |c_s ρ_s| at θ_A, or 0 for padding and for rows that are empty there. */
  private final double[][] inverseSizes;

  ReferenceBoundary(Densities reference, double[] origin) {
    this.reference = reference;
    double[] coefficients = reference.moveTo(origin).coefficients(origin);
    inverseSizes = new double[reference.values.length][];
    for (int b = 0; b < inverseSizes.length; b++) {
      EventBlock block = reference.sample.blocks.get(b);
      inverseSizes[b] = new double[block.size];
      for (int row = 0; row < block.rows; row++) {
        double size = 0;
        for (int s = 0; s < coefficients.length; s++) {
          size += Math.abs(coefficients[s] * reference.values[b][s][row]);
        }
        inverseSizes[b][row] = size > 1e-90 ? 1 / size : 0;
      }
    }
  }

  IntensityBoundary.Contact nearest(double[] point) {
    double[] levels = levels(point);
    int lowest =
        IntStream.range(0, levels.length)
            .reduce((one, other) -> levels[other] < levels[one] ? other : one)
            .orElseThrow();
    return new IntensityBoundary.Contact(levels[lowest], reference.sample.features.place(lowest));
  }

  double penalty(IntensityBoundary boundary, double[] point) {
    return Arrays.stream(levels(point)).map(boundary::penalty).sum();
  }

  EventSlopes slopes(IntensityBoundary boundary) {
    return new EventSlopes(
        reference,
        reference,
        (b, coefficients, first, second, withSecond) -> {
          reference.intensities(b, coefficients, second);
          for (int row = 0; row < inverseSizes[b].length; row++) {
            double inverse = inverseSizes[b][row];
            double level = second[row] * inverse;
            first[row] = boundary.slope(level) * inverse / 2;
            second[row] = boundary.curvature(level) * inverse * inverse / 2;
          }
        },
        false);
  }

  private double[] levels(double[] point) {
    double[] coefficients = reference.moveTo(point).coefficients(point);
    double[] levels = new double[EventBlock.CAPACITY];
    return reference.sample.join(
        b -> {
          reference.intensities(b, coefficients, levels);
          for (int row = 0; row < inverseSizes[b].length; row++) {
            levels[row] = inverseSizes[b][row] == 0 ? 1 : levels[row] * inverseSizes[b][row];
          }
          return levels;
        });
  }
}
