package hep.asimov.internal.likelihood;

import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ChannelLayout;

/**
 * The sums over events behind the derivatives. With g_k = ρ′ / ρ, the intensity's slope is a mix of
 * the rows ρ_s and D_k = Σ_s c_s ρ_s g_sk, so one Gram matrix of those gives the Fisher part.
 */
final class SlopeSums {
  /** By process: Σ (e − R ω) ρ g_k, where e is the event's residual weight and R = Σ e ρ / Z. */
  final double[][] residualSlopes;

  /** By process: ∂Z / ∂θ_k, which only second derivatives need. */
  final double[][] normaliserSlopes;

  /** By process, lower triangle: Σ (e − R ω) ρ″_kl. */
  final double[][][] curvatures;

  /** Lower triangle: Σ (count / h²) row_i row_j. */
  final double[][] gram;

  SlopeSums(ChannelLayout layout, boolean withSecond) {
    int processes = layout.processes.size();
    residualSlopes = new double[processes][];
    normaliserSlopes = new double[processes][];
    curvatures = new double[processes][][];
    for (int s = 0; s < processes; s++) {
      int shapes = layout.processes.get(s).shapeCount;
      residualSlopes[s] = new double[shapes];
      normaliserSlopes[s] = new double[shapes];
      curvatures[s] = Parallel.triangle(withSecond ? shapes : 0);
    }
    gram = Parallel.triangle(withSecond ? processes + layout.shapeParameters.length : 0);
  }

  SlopeSums plus(SlopeSums other) {
    Parallel.add(residualSlopes, other.residualSlopes);
    Parallel.add(normaliserSlopes, other.normaliserSlopes);
    Parallel.add(gram, other.gram);
    for (int s = 0; s < curvatures.length; s++) {
      Parallel.add(curvatures[s], other.curvatures[s]);
    }
    return this;
  }
}
