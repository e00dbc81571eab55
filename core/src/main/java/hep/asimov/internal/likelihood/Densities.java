package hep.asimov.internal.likelihood;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.ProcessDensity;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * ρ_s for every event of a sample at the latest point; a process is redone when its shape moves.
 */
final class Densities {
  private static final Kernels KERNELS = KernelChoice.BEST;

  final BlockedSample sample;

  /** By block and process. */
  final double[][][] values;

  /** Σ weight · ρ_s, which on a reference is Z_s. */
  final double[] sums;

  private final double[][][] buffers;
  private final boolean[] signed;
  private double @Nullable [] point;

  Densities(BlockedSample sample) {
    this.sample = sample;
    int processes = sample.layout.processes.size();
    values = new double[sample.blocks.size()][processes][];
    buffers = new double[values.length][processes][];
    sums = new double[processes];
    signed = new boolean[processes];
  }

  Densities moveTo(double[] target) {
    double[] previous = point;
    int[] stale =
        IntStream.range(0, sums.length)
            .filter(
                s ->
                    previous == null || !sample.layout.processes.get(s).sameShape(previous, target))
            .toArray();
    if (stale.length == 0) {
      return this;
    }
    point = null;
    ProcessDensity[] shapes = ProcessDensity.at(sample.layout, target);
    double[][] totals =
        Parallel.reduce(
            values.length,
            EventBlock.CAPACITY * sample.layout.work(),
            (from, to) -> evaluate(shapes, stale, from, to),
            Parallel::add);
    for (int s : stale) {
      sums[s] = totals[0][s];
      signed[s] = totals[1][s] > 0;
    }
    point = target.clone();
    return this;
  }

  /** c_s = λ_s / Z_s, on a reference that stands at the point. */
  double[] coefficients(double[] at) {
    double[] coefficients = sample.layout.yields(at);
    Arrays.setAll(coefficients, s -> coefficients[s] / divisor(s));
    return coefficients;
  }

  /** Z_s, or 1 for a process that is not normalised. */
  double divisor(int process) {
    return sample.layout.processes.get(process).normalised ? sums[process] : 1;
  }

  /** Each process's share of the total yield, on a reference that stands at the point. */
  double[] shares(double[] at) {
    double[] shares = sample.layout.yields(at);
    Arrays.setAll(
        shares, s -> sample.layout.processes.get(s).normalised ? shares[s] : shares[s] * sums[s]);
    return shares;
  }

  /** Whether any part of h is negative anywhere. */
  boolean mayCancel(double[] coefficients) {
    return IntStream.range(0, sums.length).anyMatch(s -> signed[s] || coefficients[s] < 0);
  }

  /** h = Σ c_s ρ_s for one block. */
  void intensities(int block, double[] coefficients, double[] out) {
    KERNELS.combine(coefficients, values[block], out, sample.blocks.get(block).size);
  }

  /** Whether h is negative, by more than rounding, for any event. */
  boolean turnsNegative(double[] coefficients) {
    if (!mayCancel(coefficients)) {
      return false;
    }
    double rounding = 1e-14 * Arrays.stream(coefficients).map(Math::abs).sum();
    return Parallel.reduce(
        values.length,
        (long) EventBlock.CAPACITY * sums.length,
        (from, to) -> {
          double[] intensities = new double[EventBlock.CAPACITY];
          for (int b = from; b < to; b++) {
            intensities(b, coefficients, intensities);
            if (anyBelow(-rounding, intensities, sample.blocks.get(b).rows)) {
              return true;
            }
          }
          return false;
        },
        Boolean::logicalOr);
  }

  private double[][] evaluate(ProcessDensity[] shapes, int[] stale, int from, int to) {
    double[][] totals = new double[2][sums.length];
    double[] scratch = new double[EventBlock.CAPACITY];
    for (int b = from; b < to; b++) {
      EventBlock block = sample.blocks.get(b);
      for (int s : stale) {
        if (buffers[b][s] == null) {
          buffers[b][s] =
              new double[sample.layout.processes.get(s).shapeCount == 0 ? 0 : block.size];
        }
        values[b][s] = shapes[s].densities(block, buffers[b][s], scratch);
        totals[0][s] += KERNELS.dot(block.weights, values[b][s], block.size);
        totals[1][s] += anyBelow(0, values[b][s], block.rows) ? 1 : 0;
      }
    }
    return totals;
  }

  private static boolean anyBelow(double bound, double[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      if (numbers[i] < bound) {
        return true;
      }
    }
    return false;
  }
}
