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

  /** Whether any density is negative, once that has been asked. */
  private @Nullable Boolean signed;

  /** The yields at the latest point asked for, which a fit does several times over. */
  private Yields latest = new Yields(new double[0], new double[0]);

  private double @Nullable [] point;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Yields(double[] point, double[] values) {}

  Densities(BlockedSample sample) {
    this.sample = sample;
    int processes = sample.layout.processes.size();
    values = new double[sample.blocks.size()][processes][];
    buffers = new double[values.length][processes][];
    sums = new double[processes];
  }

  Densities moveTo(double[] target) {
    double[] previous = point;
    boolean[] stale = new boolean[sums.length];
    boolean moves = false;
    for (int s = 0; s < stale.length; s++) {
      stale[s] = previous == null || !sample.layout.processes.get(s).sameShape(previous, target);
      moves |= stale[s];
    }
    if (!moves) {
      return this;
    }
    point = null;
    signed = null;
    ProcessDensity[] shapes = ProcessDensity.at(sample.layout, target);
    double[] totals =
        Parallel.reduce(
            values.length,
            EventBlock.CAPACITY * sample.layout.work(),
            (from, to) -> evaluate(shapes, stale, from, to),
            Parallel::add);
    for (int s = 0; s < stale.length; s++) {
      sums[s] = stale[s] ? totals[s] : sums[s];
    }
    point = target.clone();
    return this;
  }

  /** c_s = λ_s / Z_s, on a reference that stands at the point. */
  double[] coefficients(double[] at) {
    double[] coefficients = yields(at);
    for (int s = 0; s < coefficients.length; s++) {
      coefficients[s] /= divisor(s);
    }
    return coefficients;
  }

  /** Z_s, or 1 for a process that is not normalised. */
  double divisor(int process) {
    return sample.layout.processes.get(process).normalised ? sums[process] : 1;
  }

  /** Each process's share of the total yield, on a reference that stands at the point. */
  double[] shares(double[] at) {
    double[] shares = yields(at);
    for (int s = 0; s < shares.length; s++) {
      shares[s] *= sample.layout.processes.get(s).normalised ? 1 : sums[s];
    }
    return shares;
  }

  private double[] yields(double[] at) {
    Yields known = latest;
    if (!Arrays.equals(at, known.point)) {
      known = new Yields(at.clone(), sample.layout.yields(at));
      latest = known;
    }
    return known.values.clone();
  }

  /** Whether any part of h is negative anywhere. */
  boolean mayCancel(double[] coefficients) {
    return anyBelow(0, coefficients, coefficients.length) || isSigned();
  }

  private boolean isSigned() {
    if (signed == null) {
      signed =
          IntStream.range(0, values.length)
              .anyMatch(
                  b ->
                      Arrays.stream(values[b])
                          .anyMatch(
                              densities -> anyBelow(0, densities, sample.blocks.get(b).rows)));
    }
    return signed;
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
    double sizes = 0;
    for (double coefficient : coefficients) {
      sizes += Math.abs(coefficient);
    }
    double rounding = 1e-14 * sizes;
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

  private double[] evaluate(ProcessDensity[] shapes, boolean[] stale, int from, int to) {
    double[] totals = new double[sums.length];
    double[] scratch = new double[EventBlock.CAPACITY];
    for (int b = from; b < to; b++) {
      EventBlock block = sample.blocks.get(b);
      for (int s = 0; s < stale.length; s++) {
        if (!stale[s]) {
          continue;
        }
        if (buffers[b][s] == null) {
          buffers[b][s] =
              new double[sample.layout.processes.get(s).shapeCount == 0 ? 0 : block.size];
        }
        values[b][s] = shapes[s].densities(block, buffers[b][s], scratch);
        totals[s] += KERNELS.dot(block.weights, values[b][s], block.size);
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
