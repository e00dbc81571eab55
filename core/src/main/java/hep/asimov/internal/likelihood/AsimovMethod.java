package hep.asimov.internal.likelihood;

/**
 * The method of Coelho Lopes de Sa and Sandesara (2026) in plain loops. The rest of this package
 * computes the same numbers fast, with derivatives, and is tested against this file.
 *
 * <p>Process s has the yield λ_s(θ) and the ratio r_s(x; θ) of its density to the reference's. The
 * reference is M events x_m with weights ω_m that sum to 1. Arrays of ratios are indexed [s][m].
 */
public final class AsimovMethod {
  private AsimovMethod() {}

  /** Z_s(θ) = Σ_m ω_m r_s(x_m; θ): each ratio is normalised on the reference's own events. */
  public static double[] normalisers(double[] referenceWeights, double[][] ratios) {
    double[] normalisers = new double[ratios.length];
    for (int s = 0; s < ratios.length; s++) {
      for (int m = 0; m < referenceWeights.length; m++) {
        normalisers[s] += referenceWeights[m] * ratios[s][m];
      }
    }
    return normalisers;
  }

  /** h(x; θ) = Σ_s λ_s(θ) r_s(x; θ) / Z_s(θ). */
  public static double[] intensities(double[] yields, double[][] ratios, double[] normalisers) {
    double[] intensities = new double[ratios[0].length];
    for (int s = 0; s < ratios.length; s++) {
      for (int m = 0; m < intensities.length; m++) {
        intensities[m] += yields[s] / normalisers[s] * ratios[s][m];
      }
    }
    return intensities;
  }

  /** w_m = ω_m h(x_m; θ_A): the Asimov sample, whose weights sum to the total yield at θ_A. */
  public static double[] asimovWeights(double[] referenceWeights, double[] generating) {
    double[] weights = new double[generating.length];
    for (int m = 0; m < weights.length; m++) {
      weights[m] = referenceWeights[m] * generating[m];
    }
    return weights;
  }

  /**
   * t(θ) = 2 Σ_m w_m (u_m − 1 − log u_m), with u_m = h(x_m; θ) / h(x_m; θ_A).
   *
   * <p>With positive weights no term is negative, and all vanish at θ_A. So the best fit is the
   * generating point for any M.
   */
  public static double t(double[] asimovWeights, double[] intensities, double[] generating) {
    double t = 0;
    for (int m = 0; m < asimovWeights.length; m++) {
      double u = intensities[m] / generating[m];
      t += 2 * asimovWeights[m] * (u - 1 - Math.log(u));
    }
    return t;
  }
}
