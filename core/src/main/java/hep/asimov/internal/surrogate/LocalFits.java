package hep.asimov.internal.surrogate;

import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.Shortcuts;
import hep.asimov.internal.fit.Indices;
import hep.asimov.internal.fit.NearbyFits;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.Optional;

/**
 * Fits to the nearest minimum, by whatever short cut suits the model. They share what they learn,
 * so the likelihoods must have the same events; their constraints and ranges may differ.
 */
public final class LocalFits {
  public final Minimizer minimizer;

  private final Optional<NearbyFits> nearby;
  private final Optional<ExpansionSurrogate> networks;

  /** {@code even} as for {@link NearbyFits}. Only the built-in minimizer takes short cuts. */
  public LocalFits(Minimizer minimizer, Likelihood likelihood, boolean[] held, int[] even) {
    this.minimizer = minimizer;
    Shortcuts shortcuts = likelihood.model.layout.shortcuts;
    boolean builtIn = minimizer instanceof NewtonMinimizer;
    double floating = Indices.where(held.length, i -> !held[i]).length;
    long work = likelihood.work();
    nearby =
        builtIn && shortcuts.take(Shortcut.WARM_START, work * floating * floating)
            ? Optional.of(new NearbyFits(even, shortcuts.take(Shortcut.LAST_STEP_UNCHECKED, work)))
            : Optional.empty();
    networks = builtIn ? ExpansionSurrogate.of(likelihood, held) : Optional.empty();
  }

  private LocalFits(Minimizer minimizer) {
    this.minimizer = minimizer;
    nearby = Optional.empty();
    networks = Optional.empty();
  }

  /** With the same engine, and no short cut. */
  public LocalFits plain() {
    return new LocalFits(minimizer);
  }

  /** {@code forValue} where only the value is reported, and not the position. */
  public Minimum minimize(Likelihood likelihood, double[] start, boolean[] mask, boolean forValue) {
    double sigmas = forValue ? ExpansionSurrogate.FOR_VALUE : ExpansionSurrogate.FOR_POSITION;
    Minimum found =
        networks
            .flatMap(surrogate -> surrogate.fit(likelihood, start, mask, sigmas))
            .orElseGet(() -> onLikelihood(likelihood, start, mask));
    return BoundaryFit.completed(likelihood, found, mask);
  }

  private Minimum onLikelihood(Likelihood likelihood, double[] start, boolean[] mask) {
    if (!Double.isFinite(likelihood.value(start))) {
      return infeasible(start);
    }
    return nearby
        .map(fits -> fits.minimize(likelihood, start, mask))
        .orElseGet(() -> minimizer.minimize(likelihood, start, mask));
  }

  /** Whether a good start saves enough to be worth guessing. */
  public boolean startsWarm() {
    return nearby.isPresent();
  }

  public boolean expandsNetworks() {
    return networks.isPresent();
  }

  /** A surrogate of an Asimov sample to lead many fits near θ_A, where that pays. */
  public Optional<SubsampleSurrogate> guide(Likelihood likelihood) {
    return startsWarm()
            && !expandsNetworks()
            && likelihood.model.layout.shortcuts.take(Shortcut.SUBSAMPLE_IMPACTS, likelihood.work())
        ? SubsampleSurrogate.of(likelihood)
        : Optional.empty();
  }

  public Optional<Minimum> guidedBy(
      SubsampleSurrogate guide, Likelihood likelihood, double[] start, boolean[] mask) {
    return nearby.flatMap(fits -> fits.guidedBy(guide.like(likelihood), likelihood, start, mask));
  }

  /** The likelihood, or something cheaper that has its first two derivatives at the point. */
  public Likelihood slopesAt(Likelihood likelihood, double[] point) {
    return networks.map(surrogate -> surrogate.at(likelihood, point)).orElse(likelihood);
  }

  /** How closely a crossing is worth finding, in sigmas. */
  public double resolution() {
    return expandsNetworks() ? 1e-5 : 1e-7;
  }

  public static Minimum infeasible(double[] point) {
    return Minimum.failed(
        point,
        Double.POSITIVE_INFINITY,
        Double.NaN,
        "the intensity is not positive there, or the model not defined");
  }
}
