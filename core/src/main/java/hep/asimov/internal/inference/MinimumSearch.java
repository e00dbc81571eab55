package hep.asimov.internal.inference;

import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.internal.Scales;
import hep.asimov.internal.fit.Basin;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.steering.LocalFits;
import hep.asimov.internal.steering.SketchScout;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits of one likelihood that look beyond the nearest minimum where the model could have two. */
public final class MinimumSearch {
  /** A second minimum must be this much lower to count. */
  static final double LOWER = 1e-7;

  private static final long CHEAP_WORK = 5_000_000;
  private static final int FEW_SUSPECTS = 8;

  private static final int MOST_ROUNDS = 4;

  public final Likelihood likelihood;
  final Minimizer minimizer;

  /** Whether every point of a scan can afford a wide search. */
  final boolean cheap;

  private final boolean[] held;
  private final int[] suspects;
  final LocalFits fits;

  /** Whether the fits from far starts are first tried on few events. */
  private boolean sketches;

  private @Nullable SketchScout sketch;
  private final List<Minimum> globalCandidates = new ArrayList<>();
  private @Nullable Minimum lowest;

  /** {@code held} marks what no fit of this search moves. */
  public MinimumSearch(Likelihood likelihood, Minimizer minimizer, boolean[] held) {
    this(
        likelihood,
        minimizer,
        held,
        likelihood.model.work(),
        LocalFits.plain(minimizer).expanding(likelihood.model, held));
    sketches = !cheap;
  }

  /** As widely as on a model of this much work, for which the likelihood's own stands in. */
  public MinimumSearch(Likelihood likelihood, Minimizer minimizer, boolean[] held, long work) {
    this(likelihood, minimizer, held, work, LocalFits.plain(minimizer));
  }

  private MinimumSearch(
      Likelihood likelihood, Minimizer minimizer, boolean[] held, long work, LocalFits base) {
    this.likelihood = likelihood;
    this.minimizer = minimizer;
    this.held = held.clone();
    long floating = IntStream.range(0, held.length).filter(i -> !held[i]).count();
    cheap = work * floating * floating <= CHEAP_WORK;
    boolean[] suspect = SecondMinimumSuspects.of(likelihood.model, cheap && !likelihood.isAsimov());
    suspects = IntStream.range(0, held.length).filter(i -> suspect[i] && !held[i]).toArray();
    fits = cheap ? base : base.warm(suspects, work);
  }

  private MinimumSearch(MinimumSearch like, Likelihood likelihood, int[] suspects) {
    this.likelihood = likelihood;
    this.suspects = suspects;
    minimizer = like.minimizer;
    held = like.held;
    cheap = like.cheap;
    fits = like.fits;
  }

  /** What this search holds, and these. */
  public boolean[] held(int... also) {
    boolean[] mask = held.clone();
    Arrays.stream(also).forEach(i -> mask[i] = true);
    return mask;
  }

  /** The nearest minimum, by the chosen engine. */
  public Minimum local(double[] start, boolean[] mask) {
    return settled(fits.minimize(likelihood, start, mask, false), mask);
  }

  /** As {@link #local}, where only the value is reported. */
  Minimum localValue(double[] start, boolean[] mask) {
    return settled(fits.minimize(likelihood, start, mask, true), mask);
  }

  private Minimum settled(Minimum found, boolean[] mask) {
    return noted(
        found.isConverged() ? found : WallFit.of(likelihood, found.point(), mask).orElse(found));
  }

  /** A search that also holds these. */
  MinimumSearch holding(int[] more) {
    MinimumSearch narrow =
        new MinimumSearch(likelihood, minimizer, held(more), likelihood.model.work(), fits.cold());
    narrow.sketches = !narrow.cheap;
    return narrow;
  }

  /** A search of the same width on the same events, with other constraints or ranges. */
  MinimumSearch on(Likelihood other) {
    return new MinimumSearch(this, other, suspects);
  }

  /** A search that tries every floating parameter far from its place. */
  MinimumSearch suspectingAll() {
    return new MinimumSearch(
        this, likelihood, IntStream.range(0, held.length).filter(i -> !held[i]).toArray());
  }

  /** The lowest of {@code known} and the minima reached by moving each suspect parameter away. */
  public Minimum widen(Minimum known, boolean[] mask) {
    int[] moving = Arrays.stream(suspects).filter(i -> !mask[i]).toArray();
    if (moving.length == 0) {
      return known;
    }
    boolean farStarts = cheap || moving.length <= FEW_SUSPECTS;
    Optional<SketchScout> rough = farStarts ? sketch(known) : Optional.empty();
    Basin basin =
        new Basin(
            likelihood,
            rough.map(few -> fromSketch(few, known, moving, mask)).orElse(known),
            mask,
            moving);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Minimum before = basin.bottom();
      for (int parameter : moving) {
        Minimum best = scout(basin, parameter, mask, farStarts && rough.isEmpty());
        basin = improves(best, basin.bottom()) ? new Basin(likelihood, best, mask, moving) : basin;
      }
      if (!improves(basin.bottom(), before)) {
        break;
      }
    }
    return basin.bottom();
  }

  /** Whether the minimum of a fit with this mask could depend on its start. */
  boolean hasSuspects(boolean[] mask) {
    return Arrays.stream(suspects).anyMatch(i -> !mask[i]);
  }

  boolean isSuspect(int parameter) {
    return Arrays.binarySearch(suspects, parameter) >= 0;
  }

  /** The minima, local ones too, that wide searches over all parameters have met. */
  List<Minimum> globalCandidates() {
    return globalCandidates;
  }

  /** A point met by any fit so far that lies below the supposed global minimum. */
  Optional<Minimum> below(Minimum best) {
    if (likelihood.isAsimov() && likelihood.model.isSigned()) {
      // Negative weights can dig holes in t, which are reported but are no better fit.
      return Optional.empty();
    }
    return Optional.ofNullable(lowest)
        .filter(point -> point.value() < best.value() - LOWER - 3 * best.edm());
  }

  Minimum noted(Minimum minimum) {
    if (Double.isFinite(minimum.value()) && (lowest == null || minimum.value() < lowest.value())) {
      lowest = minimum;
    }
    return minimum;
  }

  static Minimum better(Minimum known, Minimum other) {
    return improves(other, known) ? other : known;
  }

  /** A failure outranks a success only by showing that the success was not the lowest point. */
  static boolean improves(Minimum other, Minimum known) {
    if (other.isConverged() == known.isConverged()) {
      return other.value() < known.value() - LOWER;
    }
    double clearly = 1e-3;
    return other.isConverged()
        ? other.value() <= known.value() + clearly
        : other.value() < known.value() - clearly;
  }

  /** That of data is made at the first fit to them, since second minima are its look-alikes. */
  private Optional<SketchScout> sketch(Minimum known) {
    if (sketches && sketch == null && known.isConverged()) {
      sketch =
          likelihood
              .sketchAt(likelihood.isAsimov() ? likelihood.origin() : known.point())
              .map(SketchScout::new)
              .orElse(null);
      sketches = sketch != null;
    }
    return known.isConverged() ? Optional.ofNullable(sketch) : Optional.empty();
  }

  /**
   * The lowest of {@code known} and the real minima near those that far starts find on few events.
   */
  private Minimum fromSketch(SketchScout few, Minimum known, int[] moving, boolean[] mask) {
    Minimum best = known;
    for (double[] rival :
        few.rivals(
            known,
            Arrays.stream(moving).boxed().flatMap(i -> starts(known, i, true).stream()).toList(),
            mask,
            moving)) {
      boolean global = Arrays.equals(mask, held);
      Minimum real = global ? local(rival, mask) : localValue(rival, mask);
      if (real.isConverged() && global) {
        globalCandidates.add(real);
      }
      best = better(best, real);
    }
    return best;
  }

  /** With many suspects, only a start that is already lower earns a fit. */
  private Minimum scout(Basin basin, int parameter, boolean[] mask, boolean fitEveryStart) {
    Minimum known = basin.bottom();
    Minimum best = known;
    Optional<Likelihood> expansion = fits.expansionNear(likelihood, known.point());
    Likelihood near = expansion.orElse(likelihood);
    for (double[] start : starts(known, parameter, fitEveryStart)) {
      if (near.value(start) < (fitEveryStart ? Double.POSITIVE_INFINITY : best.value() + 0.1)) {
        Minimum found =
            expansion.isPresent()
                ? steeredScout(near, start, known, mask)
                : basin.descendFrom(start);
        if (found.isConverged() && Arrays.equals(mask, held)) {
          globalCandidates.add(found);
        }
        if (improves(found, best)) {
          best = better(best, local(found.point(), mask));
        }
      }
    }
    return best;
  }

  /** The network need not confirm a start that leads back to the known minimum. */
  private Minimum steeredScout(Likelihood near, double[] start, Minimum known, boolean[] mask) {
    double[] end = new NewtonMinimizer().minimize(near, start, mask).point();
    return SketchScout.coincide(likelihood, end, known.point()) ? known : localValue(start, mask);
  }

  private List<double[]> starts(Minimum known, int index, boolean all) {
    double current = known.point()[index];
    Parameter parameter = likelihood.parameters().get(index);
    double scale = likelihood.scale(index);
    double range = parameter.upper() - parameter.lower();
    boolean constrained = parameter.constraint().isPresent();
    double centre = constrained ? likelihood.observation(index) : parameter.value();
    DoubleStream positions =
        DoubleStream.of(-Math.copySign(Math.max(Math.abs(current), 1e-3 * scale), current));
    if (all) {
      positions =
          DoubleStream.concat(
              positions, DoubleStream.of(-3, -1, 1, 3).map(widths -> centre + widths * scale));
    }
    if (all && !constrained) {
      DoubleStream far =
          range < 1e3 * scale
              ? DoubleStream.of(0, 0.01, 0.2, 0.5, 0.8, 1)
                  .map(part -> parameter.lower() + part * range)
              : DoubleStream.of(-20, 20).map(widths -> centre + widths * scale);
      positions = DoubleStream.concat(positions, far);
    }
    return positions
        .map(position -> Scales.clamp(parameter, position))
        .distinct()
        .boxed()
        .sorted(Comparator.comparingDouble(position -> Math.abs(position - current)))
        .map(
            position -> {
              double[] start = known.point();
              start[index] = position;
              return start;
            })
        .toList();
  }
}
