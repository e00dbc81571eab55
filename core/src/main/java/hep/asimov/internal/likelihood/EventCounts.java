package hep.asimov.internal.likelihood;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.layout.EventBlock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a channel is fitted to: how often each event counts, and its intensity at θ_A. */
final class EventCounts {
  /** Stands in for an intensity of 0, which an Asimov sample may have. */
  private static final double FLOOR = 1e-150;

  private static final Kernels KERNELS = KernelChoice.BEST;

  /** By block: the Asimov weights w, or the multiplicities n. */
  final double[][] counts;

  private final double[][] inverseIntensities;
  private final double[] @Nullable [] floors;

  private EventCounts(int blocks) {
    counts = new double[blocks][];
    inverseIntensities = new double[blocks][];
    floors = new double[blocks][];
  }

  /** w = ω h on the reference. */
  static EventCounts asimov(Densities reference, double[] coefficients) {
    return of(reference, coefficients, true);
  }

  static EventCounts observed(Densities events, double[] coefficients) {
    return of(events, coefficients, false);
  }

  private static EventCounts of(Densities densities, double[] coefficients, boolean asimov) {
    EventCounts result = new EventCounts(densities.values.length);
    for (int b = 0; b < densities.values.length; b++) {
      EventBlock block = densities.sample.blocks.get(b);
      double[] intensities = new double[block.size];
      densities.intensities(b, coefficients, intensities);
      for (int row = 0; row < block.size; row++) {
        double intensity = intensities[row];
        if (asimov && intensity >= 0 && intensity < FLOOR) {
          result.floor(b, block.size)[row] = FLOOR;
          intensities[row] += FLOOR;
        } else if (intensity == 0 && hasDensity(densities.values[b], row)) {
          // Other parameter values may explain the event, so any unit serves.
          intensities[row] = 1;
        } else if (!ClosureChecks.isPositive(intensity)) {
          throw ClosureChecks.notPositive(
              densities.sample.layout, block, row, coefficients, densities.values[b]);
        }
      }
      result.counts[b] = asimov ? new double[block.size] : block.weights;
      if (asimov) {
        KERNELS.multiply(block.weights, intensities, result.counts[b], block.size);
      }
      for (int row = 0; row < block.size; row++) {
        intensities[row] = 1 / intensities[row];
      }
      result.inverseIntensities[b] = intensities;
    }
    return result;
  }

  private static boolean hasDensity(double[][] densities, int row) {
    return Arrays.stream(densities).anyMatch(process -> process[row] != 0);
  }

  /** h for one block. */
  void intensities(Densities densities, int block, double[] coefficients, double[] out) {
    densities.intensities(block, coefficients, out);
    double[] floor = floors[block];
    if (floor != null) {
      KERNELS.addScaled(1, floor, out, floor.length);
    }
  }

  /** u = h / h_A and its logarithm for one block. */
  void ratios(Densities densities, int block, double[] coefficients, double[] u, double[] logU) {
    int size = counts[block].length;
    intensities(densities, block, coefficients, u);
    KERNELS.multiply(u, inverseIntensities[block], u, size);
    KERNELS.log(u, logU, size);
  }

  /** Σ count · (u − 1 − log u) over one block, which leaves h in the scratch array. */
  double deviance(Densities densities, int block, double[] coefficients, double[] scratch) {
    intensities(densities, block, coefficients, scratch);
    return KERNELS.deviance(
        scratch, inverseIntensities[block], counts[block], counts[block].length);
  }

  double total() {
    return Arrays.stream(counts).mapToDouble(block -> Kernels.sum(block, block.length)).sum();
  }

  private double[] floor(int block, int size) {
    double[] floor = floors[block];
    if (floor == null) {
      floor = new double[size];
      floors[block] = floor;
    }
    return floor;
  }
}
