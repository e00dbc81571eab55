package hep.asimov.internal.multistart;

import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.fit.Indices;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.surrogate.LocalFits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fits of one likelihood that look beyond the nearest minimum where the model could have two. */
public final class MinimumSearch {
  /** In scales. */
  private static final double ROUNDING = 1e-6;

  public final Likelihood likelihood;
  public final LocalFits fits;

  private final boolean[] held;

  /** The floating parameters that could give a second minimum, ascending. */
  private final int[] restarted;

  /** By the mask of held parameters. */
  private final Map<BitSet, List<IndependentPart>> parts = new HashMap<>();

  private final List<Minimum> otherMinima = new ArrayList<>();
  private boolean multimodal;
  private @Nullable Minimum lowest;

  /** {@code held} marks what no fit of this search moves. */
  public MinimumSearch(Likelihood likelihood, Minimizer minimizer, boolean[] held) {
    this.likelihood = likelihood;
    this.held = held.clone();
    restarted =
        Indices.where(
            held.length,
            i -> !held[i] && StartValues.mayHaveSecondMinimum(likelihood.model.layout, i));
    fits = new LocalFits(minimizer, likelihood, held, restarted);
  }

  private MinimumSearch(Likelihood likelihood, LocalFits fits, boolean[] held, int[] restarted) {
    this.likelihood = likelihood;
    this.fits = fits;
    this.held = held;
    this.restarted = restarted;
  }

  /** A search that also holds these. */
  public MinimumSearch holding(int... more) {
    boolean[] mask = held(more);
    return new MinimumSearch(likelihood, fits, mask, Indices.where(restarted, i -> !mask[i]));
  }

  /**
   * The minimum that continues the one at {@code start} when the constraints or ranges change.
   * Which side of a kink a parameter rests on is a matter of rounding, so both are tried.
   */
  public Minimum continued(Likelihood changed, double[] start, boolean[] mask) {
    if (hasOneBasin(mask)) {
      return fits.minimize(changed, start, mask, false);
    }
    // At an Asimov sample's own minimum the slopes are pure rounding, which must not pick a side.
    double[] plain = changed.origin();
    Arrays.setAll(
        plain,
        i -> Math.abs(start[i] - plain[i]) < ROUNDING * changed.scale(i) ? plain[i] : start[i]);
    int[] resting = Indices.where(restarted, i -> !mask[i] && changed.hasKink(i) && plain[i] == 0);
    Minimum above = fits.plain().minimize(changed, withValue(plain, resting, 0.0), mask, false);
    return resting.length == 0
        ? above
        : Minima.better(
            above, fits.plain().minimize(changed, withValue(plain, resting, -0.0), mask, false));
  }

  private static double[] withValue(double[] point, int[] parameters, double value) {
    double[] changed = point.clone();
    Arrays.stream(parameters).forEach(i -> changed[i] = value);
    return changed;
  }

  /** Whether fits near the best one end alike, wherever a short cut starts them. */
  public boolean hasOneBasin(boolean[] mask) {
    return !expectsSecondMinimum()
        && Indices.where(restarted, i -> !mask[i] && likelihood.hasKink(i)).length == 0;
  }

  /** A search that tries every floating parameter far from its place. */
  public MinimumSearch restartingAll() {
    return new MinimumSearch(likelihood, fits, held, Indices.where(held.length, i -> !held[i]));
  }

  /** What this search holds, and these. */
  public boolean[] held(int... also) {
    boolean[] mask = held.clone();
    Arrays.stream(also).forEach(i -> mask[i] = true);
    return mask;
  }

  /** What this search holds, and all that shares no term with the given parameters. */
  public boolean[] heldApartFrom(int[] parameters) {
    BitSet joined = IndependentPart.joinedTo(parameters, IndependentPart.terms(likelihood), held);
    return held(Indices.where(held.length, i -> !joined.get(i)));
  }

  /** The nearest minimum, by the chosen engine. */
  public Minimum local(double[] start, boolean[] mask) {
    return noted(fits.minimize(likelihood, start, mask, false));
  }

  /** As {@link #local}, where only the value is reported. */
  public Minimum localValue(double[] start, boolean[] mask) {
    return noted(fits.minimize(likelihood, start, mask, true));
  }

  /** The lowest of {@code known} and the minima that other starts lead to. */
  public Minimum multistart(Minimum known, boolean[] mask) {
    boolean global = Arrays.equals(mask, held);
    Minimum best = known;
    for (IndependentPart part :
        parts.computeIfAbsent(
            Indices.asSet(mask), unused -> IndependentPart.of(likelihood, fits, mask, restarted))) {
      Minimum found =
          part.lowest(
              best,
              other -> {
                multimodal = true;
                if (global && other.isConverged()) {
                  otherMinima.add(other);
                }
              });
      if (Minima.improves(found, best)) {
        best = Minima.better(best, local(found.point(), mask));
      }
    }
    return best;
  }

  /** Whether the minimum of a fit with this mask could depend on its start. */
  public boolean dependsOnStart(boolean[] mask) {
    return Indices.where(restarted, i -> !mask[i]).length > 0;
  }

  public boolean mayHaveSecondMinimum(int parameter) {
    return Arrays.binarySearch(restarted, parameter) >= 0;
  }

  /** Whether every fit must reckon with another minimum: one was seen, or nothing is spared. */
  public boolean expectsSecondMinimum() {
    return multimodal || !likelihood.model.layout.shortcuts.take(Shortcut.SPARSE_MULTISTART);
  }

  /** The further minima, higher ones too, that searches over all parameters have met. */
  public List<Minimum> otherMinima() {
    return otherMinima;
  }

  /** A point met by any fit so far that lies below the supposed global minimum. */
  public Optional<Minimum> below(Minimum best) {
    if (likelihood.isAsimov() && likelihood.model.isSigned()) {
      // Negative weights can dig holes in t, which are reported but are no better fit.
      return Optional.empty();
    }
    return Optional.ofNullable(lowest)
        .filter(point -> point.value() < best.value() - Minima.LOWER - 3 * best.edm());
  }

  /** Takes in a fit that was made elsewhere, for {@link #below}. */
  public Minimum noted(Minimum minimum) {
    if (Double.isFinite(minimum.value()) && (lowest == null || minimum.value() < lowest.value())) {
      lowest = minimum;
    }
    return minimum;
  }
}
