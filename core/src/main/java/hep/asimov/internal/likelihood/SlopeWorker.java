package hep.asimov.internal.likelihood;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.ProcessLayout;
import java.util.Arrays;

/** Adds blocks of events to {@link SlopeSums}. It owns scratch arrays, so one thread uses it. */
final class SlopeWorker {
  private static final Kernels KERNELS = KernelChoice.BEST;

  /** The caller fills these for each block: e, and count / h². */
  final double[] residuals = new double[EventBlock.CAPACITY];

  final double[] information = new double[EventBlock.CAPACITY];

  private final ChannelLayout layout;
  private final double[][] first;
  private final double[][] second;
  private final double[][] rows;
  private final double[] weighted = new double[EventBlock.CAPACITY];
  private final double[] mixed = new double[EventBlock.CAPACITY];
  private final double[] scratch = new double[EventBlock.CAPACITY];

  SlopeWorker(ChannelLayout layout) {
    this.layout = layout;
    first = new double[layout.shapeParameters.length][EventBlock.CAPACITY];
    second = new double[first.length][EventBlock.CAPACITY];
    rows = new double[layout.processes.size() + first.length][EventBlock.CAPACITY];
  }

  /** A block plays the reference, the data or, for an Asimov sample, both. */
  void add(
      EventBlock block,
      double[][] densities,
      ChannelExpansion at,
      boolean isReference,
      boolean isData,
      SlopeSums sums) {
    int n = block.size;
    int processes = densities.length;
    boolean withGram = isData && at.withSecond;
    for (int k = processes; withGram && k < rows.length; k++) {
      Arrays.fill(rows[k], 0, n, 0);
    }
    for (int s = 0; s < processes; s++) {
      ProcessLayout process = layout.processes.get(s);
      rows[s] = densities[s];
      if (process.shapeCount == 0) {
        continue;
      }
      double[][][] ownSecond =
          at.shapes[s].relativeSlopes(block, first, at.withSecond ? second : null);
      Arrays.fill(mixed, 0, n, 0);
      if (isData) {
        KERNELS.multiply(residuals, densities[s], mixed, n);
      }
      if (isReference) {
        KERNELS.multiply(block.weights, densities[s], weighted, n);

        KERNELS.addScaled(at.referenceWeight(s), weighted, mixed, n);
      }
      KERNELS.addDots(mixed, first, process.shapeCount, sums.residualSlopes[s], n);
      if (at.withSecond && isReference) {
        KERNELS.addDots(weighted, first, process.shapeCount, sums.normaliserSlopes[s], n);
      }
      if (at.withSecond) {
        addCurvatures(process, ownSecond, sums.curvatures[s], n);
      }
      if (withGram) {
        KERNELS.scale(at.coefficients[s], densities[s], weighted, n);
        for (int k = 0; k < process.shapeCount; k++) {
          KERNELS.addProduct(
              weighted, first[k], rows[processes + layout.shapeIndex(process.parameters[k])], n);
        }
      }
    }
    for (int i = 0; withGram && i < rows.length; i++) {
      KERNELS.multiply(information, rows[i], scratch, n);
      KERNELS.addDots(scratch, rows, i + 1, sums.gram[i], n);
    }
  }

  /** Separate factors give ρ″_kl / ρ = g_k g_l; within one factor it is given. */
  private void addCurvatures(
      ProcessLayout process, double[][][] ownSecond, double[][] curvatures, int n) {
    int stored = process.shapes.size();
    for (int k = 0; k < process.shapeCount; k++) {
      KERNELS.multiply(mixed, first[k], scratch, n);
      KERNELS.addDots(scratch, first, Math.min(k, stored), curvatures[k], n);
      for (int l = Math.min(k, stored); l <= k; l++) {
        curvatures[k][l] +=
            KERNELS.dot(mixed, k < stored ? second[k] : ownSecond[k - stored][l - stored], n);
      }
    }
  }
}
