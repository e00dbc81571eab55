package hep.asimov.internal.compress;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.likelihood.IntegrationError;
import java.io.Serializable;
import java.util.stream.IntStream;

/** What one channel's events sum to at one probe, with weights in any unit. */
final class ProbeSums implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Kernels KERNELS = KernelChoice.BEST;

  /** t, then by process the residuals, then by process Σ ω ρ_s log u / Z_s at the origin. */
  private final double[] scalars;

  private final double[] gradient;

  /** Lower triangles. */
  private final double[][] fisher;

  private final double[][] influences;
  private final int processes;
  private double totalWeight;

  ProbeSums(Probe probe, int processes) {
    this.processes = processes;
    scalars = new double[1 + 2 * processes];
    gradient = new double[probe.point().length];
    fisher = Parallel.triangle(probe.measuresErrors() ? gradient.length : 0);
    ProfileRegion path = probe.path();
    influences =
        Parallel.triangle(
            path != null && path.kind() == ProfileRegion.Kind.SCAN ? scalars.length + 1 : 0);
  }

  void add(EventBlock block, Probe probe, Integrands at, double[] scratch) {
    int n = block.size;
    double[] weights = block.weights;
    totalWeight += Kernels.sum(weights, n);
    scalars[0] += KERNELS.dot(weights, at.value, n);
    KERNELS.multiply(weights, at.logU, scratch, n);
    for (int s = 0; s < processes; s++) {
      scalars[1 + s] += KERNELS.dot(weights, at.residuals[s], n);
      scalars[1 + processes + s] += KERNELS.dot(scratch, at.originDensities[s], n);
    }
    if (probe.whitening().length > 0 && !probe.measuresErrors()) {
      KERNELS.addDots(weights, at.slopes, gradient.length, gradient, n);
    }
    for (int i = 0; i < fisher.length; i++) {
      KERNELS.multiply(weights, at.slopes[i], scratch, n);
      KERNELS.addDots(scratch, at.slopes, i + 1, fisher[i], n);
    }
    double[][] parts = new double[influences.length][];
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          i == scalars.length
              ? at.ones
              : i == 0
                  ? at.value
                  : i <= processes ? at.densities[i - 1] : at.originDensities[i - 1 - processes];
      KERNELS.multiply(weights, parts[i], scratch, n);
      KERNELS.multiply(weights, scratch, scratch, n);
      KERNELS.addDots(scratch, parts, i + 1, influences[i], n);
    }
  }

  ProbeSums plus(ProbeSums other) {
    Parallel.add(scalars, other.scalars);
    Parallel.add(gradient, other.gradient);
    Parallel.add(fisher, other.fisher);
    Parallel.add(influences, other.influences);
    totalWeight += other.totalWeight;
    return this;
  }

  /** Not finite where an intensity is not positive. */
  double value() {
    return scalars[0] / totalWeight;
  }

  double residual(int process) {
    return scalars[1 + process] / totalWeight;
  }

  /** Of t, along a direction. */
  double slope(double[] direction) {
    return IntStream.range(0, gradient.length)
            .mapToDouble(i -> direction[i] == 0 ? 0 : direction[i] * gradient[i])
            .sum()
        / totalWeight;
  }

  /** Σ ω ∂_i h ∂_j h / h. */
  double fisher(int i, int j) {
    return fisher[Math.max(i, j)][Math.min(i, j)] / totalWeight;
  }

  /** The square of t's integration error, with the influence of {@link IntegrationError}. */
  double variance(ChannelLayout layout, double[] yields, double[] originYields) {
    double[] factors = new double[scalars.length + 1];
    factors[0] = 1;
    double mean = value();
    for (int s = 0; s < processes; s++) {
      if (layout.processes.get(s).normalised) {
        factors[1 + s] = -yields[s] * residual(s);
        factors[1 + processes + s] = 2 * originYields[s] * scalars[1 + processes + s] / totalWeight;
        mean += factors[1 + s] + factors[1 + processes + s];
      }
    }
    factors[scalars.length] = -mean;
    double sum = 0;
    for (int i = 0; i < factors.length; i++) {
      for (int j = 0; j <= i; j++) {
        sum += (i == j ? 1 : 2) * factors[i] * factors[j] * influences[i][j];
      }
    }
    return Math.max(0, sum) / (totalWeight * totalWeight);
  }
}
