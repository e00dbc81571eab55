package hep.asimov.internal.likelihood;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.EventBlock;
import java.util.Arrays;

/**
 * The variance that random reference events leave on t, by the delta method. An event's influence ψ
 * is the derivative of t by its weight, through the sum and through every Z_s. For independent
 * events the variance is Σ ω² (ψ − Σ ω ψ)²; the mean is 0 if every process is normalised.
 */
final class EventInfluence {
  private static final Kernels KERNELS = KernelChoice.BEST;

  private final Densities reference;
  private final EventCounts counts;
  private final EventSlopes slopes;
  private final boolean asimov;
  private final BlockedSample sample;

  /** At θ_A for an Asimov sample, and at the best fit for data. */
  private final Densities anchor;

  private final double[] anchorCoefficients;
  private final double[] anchorResiduals;

  EventInfluence(
      Densities reference, EventCounts counts, EventSlopes slopes, boolean asimov, double[] point) {
    this.reference = reference;
    this.counts = counts;
    this.slopes = slopes;
    this.asimov = asimov;
    sample = reference.sample;

    anchor = new Densities(sample).moveTo(point);
    anchorCoefficients = anchor.coefficients(point);
    anchorResiduals = residuals(point);
  }

  /** A process that is not normalised acts on data through its share of the total alone. */
  private double[] residuals(double[] point) {
    double[] residuals = slopes.meanResiduals(point);
    Arrays.setAll(residuals, s -> isNormalised(s) ? residuals[s] : asimov ? 0 : -1);
    return residuals;
  }

  private boolean isNormalised(int process) {
    return sample.layout.processes.get(process).normalised;
  }

  double variance(double[] point) {
    double[] residuals = residuals(point);
    double[] coefficients = reference.coefficients(point);
    double[] anchorFactors = asimov ? meanLogRatios(coefficients) : anchorResiduals;
    long work = EventBlock.CAPACITY * (3L * residuals.length + 12);
    double[] sums =
        Parallel.reduce(
            anchor.values.length,
            work,
            (from, to) -> {
              double[] half = new double[EventBlock.CAPACITY];
              double[] logU = new double[EventBlock.CAPACITY];
              double[] partial = new double[3];
              for (int b = from; b < to; b++) {
                EventBlock block = sample.blocks.get(b);
                Arrays.fill(half, 0);
                for (int s = 0; s < residuals.length; s++) {
                  KERNELS.addScaled(
                      -coefficients[s] * residuals[s], reference.values[b][s], half, block.size);
                  KERNELS.addScaled(
                      anchorCoefficients[s] * anchorFactors[s],
                      anchor.values[b][s],
                      half,
                      block.size);
                }
                KERNELS.multiply(block.weights, half, half, block.size);
                if (asimov) {
                  addOwnTerms(b, coefficients, half, logU);
                }
                partial[0] += KERNELS.dot(half, half, block.size);
                if (!sample.layout.isNormalised()) {
                  partial[1] += KERNELS.dot(half, block.weights, block.size);
                  partial[2] += Kernels.sum(half, block.size);
                }
              }
              return partial;
            },
            Parallel::add);
    double centring = sums[2] == 0 ? 0 : sums[2] * (sums[2] / sample.effectiveSize() - 2 * sums[1]);
    double sum = 4 * Math.max(0, sums[0] + centring);
    return sample.rows() == 1 ? Double.NaN : sum * sample.rows() / (sample.rows() - 1.0);
  }

  private void addOwnTerms(int b, double[] coefficients, double[] half, double[] logU) {
    double[] weights = counts.counts[b];
    double[] u = new double[weights.length];
    counts.ratios(reference, b, coefficients, u, logU);
    for (int row = 0; row < weights.length; row++) {
      half[row] += weights[row] * (u[row] - 1 - logU[row]);
    }
  }

  /** Σ ω ρ_s log u / Z_s at θ_A: how t answers to the normalisers of the Asimov weights. */
  private double[] meanLogRatios(double[] coefficients) {
    int processes = coefficients.length;
    double[] sums =
        Parallel.reduce(
            anchor.values.length,
            EventBlock.CAPACITY * (2L * processes + 8),
            (from, to) -> {
              double[] partial = new double[processes];
              double[] u = new double[EventBlock.CAPACITY];
              double[] logU = new double[EventBlock.CAPACITY];
              for (int b = from; b < to; b++) {
                EventBlock block = sample.blocks.get(b);
                counts.ratios(reference, b, coefficients, u, logU);
                KERNELS.multiply(block.weights, logU, logU, block.size);
                KERNELS.addDots(logU, anchor.values[b], processes, partial, block.size);
              }
              return partial;
            },
            Parallel::add);
    Arrays.setAll(sums, s -> isNormalised(s) ? sums[s] / anchor.sums[s] : 0);
    return sums;
  }
}
