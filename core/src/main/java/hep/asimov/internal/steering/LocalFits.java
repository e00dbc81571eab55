package hep.asimov.internal.steering;

import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.fit.NearbyFits;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.ReferenceSamples;
import java.util.Optional;

/**
 * Fits to the nearest minimum, by whatever short cut suits the model. They share what they learn,
 * so the likelihoods must have the same events; their constraints and ranges may differ.
 */
public final class LocalFits {
  private final Minimizer minimizer;
  private final Optional<NearbyFits> nearby;
  private final Optional<NetworkSteering> networks;

  private LocalFits(
      Minimizer minimizer, Optional<NearbyFits> nearby, Optional<NetworkSteering> networks) {
    this.minimizer = minimizer;
    this.nearby = nearby;
    this.networks = networks;
  }

  public static LocalFits plain(Minimizer minimizer) {
    return new LocalFits(minimizer, Optional.empty(), Optional.empty());
  }

  /** Each starts from an earlier Hessian. {@code even} as for {@link NearbyFits}. */
  public LocalFits warm(int[] even, long work) {
    return minimizer instanceof NewtonMinimizer
        ? new LocalFits(minimizer, Optional.of(new NearbyFits(even, work)), networks)
        : this;
  }

  /** With the same expansions, but no Hessian. */
  public LocalFits cold() {
    return new LocalFits(minimizer, Optional.empty(), networks);
  }

  /** They move on expansions of the model's parameterised networks, if it has any. */
  public LocalFits expanding(ReferenceSamples model, boolean[] held) {
    return minimizer instanceof NewtonMinimizer
        ? new LocalFits(minimizer, nearby, NetworkSteering.of(model, held))
        : this;
  }

  /** {@code forValue} where only the value is reported, and not the position. */
  public Minimum minimize(Likelihood likelihood, double[] start, boolean[] mask, boolean forValue) {
    return networks
        .flatMap(
            steering ->
                steering.fit(
                    likelihood,
                    start,
                    mask,
                    forValue ? NetworkSteering.FOR_VALUE : NetworkSteering.FOR_POSITION))
        .orElseGet(
            () ->
                !Double.isFinite(likelihood.value(start))
                    ? infeasible(start)
                    : nearby
                        .map(fits -> fits.minimize(likelihood, start, mask))
                        .orElseGet(() -> minimizer.minimize(likelihood, start, mask)));
  }

  /** A likeness of an Asimov sample to lead many fits near θ_A, where that pays. */
  public Optional<CorrectedSketch> guide(Likelihood likelihood) {
    return likelihood.isAsimov()
            && nearby.isPresent()
            && networks.isEmpty()
            && likelihood.model.work() >= NearbyFits.COSTLY_WORK
        ? CorrectedSketch.of(likelihood)
        : Optional.empty();
  }

  public Optional<Minimum> guidedBy(
      CorrectedSketch guide, Likelihood likelihood, double[] start, boolean[] mask) {
    return nearby.flatMap(fits -> fits.guidedBy(guide.like(likelihood), likelihood, start, mask));
  }

  /** The likelihood, or something cheaper that has its first two derivatives at the point. */
  public Likelihood slopesAt(Likelihood likelihood, double[] point) {
    return networks.map(steering -> steering.at(likelihood, point)).orElse(likelihood);
  }

  /** An expansion that is at hand, and roughly right around the point. */
  public Optional<Likelihood> expansionNear(Likelihood likelihood, double[] point) {
    return networks.flatMap(steering -> steering.near(likelihood, point, 1));
  }

  /** How closely a crossing is worth finding, in sigmas. */
  public double resolution() {
    return networks.isPresent() ? 1e-5 : 1e-7;
  }

  public static Minimum infeasible(double[] point) {
    return Minimum.failed(
        point,
        Double.POSITIVE_INFINITY,
        Double.NaN,
        "the intensity is not positive there, or the model not defined");
  }
}
