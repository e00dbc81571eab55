package hep.asimov.internal.multistart;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.fit.Basin;
import hep.asimov.internal.fit.Indices;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.surrogate.BoundaryFit;
import hep.asimov.internal.surrogate.LocalFits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Fits one part of a likelihood again from other starts, one parameter at a time. */
final class Multistart {
  private static final int MOST_ROUNDS = 4;

  /** Each Newton step runs a ratio some twenty times. */
  private static final int SUBSAMPLE_ROWS = 128;

  private final Likelihood likelihood;
  private final LocalFits fits;
  private final boolean[] held;

  /** The parameters that are restarted here, and the search on a subsample that has the others. */
  private final int[] restarted;

  private final Optional<Multistart> onSubsample;

  Multistart(Likelihood likelihood, LocalFits fits, boolean[] held, int[] parameters) {
    this.likelihood = likelihood;
    this.fits = fits;
    this.held = held;
    ModelLayout layout = likelihood.model.layout;
    IntPredicate costly = i -> layout.isRatioInput(i) && StartValues.isConfined(likelihood, i);
    int[] inputs = Indices.where(parameters, costly);
    onSubsample =
        inputs.length > 0
                && layout.shortcuts.take(
                    Shortcut.SUBSAMPLE_MULTISTART, likelihood.parameterisedRows())
            ? likelihood
                .subsample(SUBSAMPLE_ROWS)
                .map(
                    few ->
                        new Multistart(
                            few,
                            new LocalFits(new NewtonMinimizer(), few, held, inputs),
                            held,
                            inputs))
            : Optional.empty();
    restarted = onSubsample.isPresent() ? Indices.where(parameters, costly.negate()) : parameters;
  }

  /**
   * The lowest of the known minimum and those that the starts lead to. {@code others} hears of
   * every fit that ends elsewhere.
   */
  Minimum lowest(Minimum known, Consumer<Minimum> others) {
    Minimum best = known;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Minimum before = best;
      best = afterRound(before, others);
      if (!Minima.improves(best, before)) {
        break;
      }
    }
    return best;
  }

  private Minimum afterRound(Minimum known, Consumer<Minimum> others) {
    Basin basin = new Basin(likelihood, known, held, restarted);
    basin =
        lowestBasin(basin, onSubsample.map(few -> few.minimaNear(known)).orElse(List.of()), others);
    BitSet cleared = new ConvexityScreen(likelihood).clears(basin.bottom(), restarted);
    for (int parameter : Indices.where(restarted, i -> !cleared.get(i))) {
      basin = lowestBasin(basin, starts(basin.bottom(), parameter), others);
    }
    return basin.bottom();
  }

  private Basin lowestBasin(Basin known, List<double[]> starts, Consumer<Minimum> others) {
    Minimum best = known.bottom();
    for (double[] start : starts) {
      Minimum found = descend(known, start);
      if (Double.isFinite(found.value()) && !coincide(found, known.bottom())) {
        others.accept(found);
        if (Minima.improves(found, best)) {
          best = Minima.better(best, fits.minimize(likelihood, found.point(), held, false));
        }
      }
    }
    return Minima.improves(best, known.bottom())
        ? new Basin(likelihood, best, held, restarted)
        : known;
  }

  /** On a subsample: its minima, but for the one that stands for the whole sample's known one. */
  private List<double[]> minimaNear(Minimum known) {
    Minimum own = fits.minimize(likelihood, known.point(), held, true);
    List<Minimum> found = new ArrayList<>(List.of(own));
    lowest(
        own,
        other -> {
          if (found.stream().noneMatch(seen -> coincide(seen, other))) {
            found.add(other);
          }
        });
    boolean standsForKnown = areClose(own.point(), known.point(), 0.5);
    return found.stream().skip(standsForKnown ? 1 : 0).map(Minimum::point).toList();
  }

  private List<double[]> starts(Minimum known, int parameter) {
    if (likelihood.model.peakSteps(parameter).length > 0) {
      return PeakScan.starts(likelihood, known.point(), held, parameter);
    }
    return Arrays.stream(StartValues.of(likelihood, parameter, known.point()[parameter]))
        .mapToObj(
            value -> {
              double[] start = known.point();
              start[parameter] = value;
              return start;
            })
        .toList();
  }

  private Minimum descend(Basin basin, double[] start) {
    if (fits.expandsNetworks()) {
      return fits.minimize(likelihood, start, held, true);
    }
    Minimum found =
        likelihood.model.layout.shortcuts.take(Shortcut.BASIN_STOP)
            ? basin.descendFrom(start)
            : new NewtonMinimizer().minimize(likelihood, start, held);
    return BoundaryFit.completed(likelihood, found, held);
  }

  /** Whether two fits have found the same minimum, as closely as such fits can tell. */
  private boolean coincide(Minimum one, Minimum other) {
    boolean rough = fits.expandsNetworks();
    return one.isConverged() == other.isConverged()
        && Math.abs(one.value() - other.value()) < (rough ? 1e-3 : 1e-6)
        && areClose(one.point(), other.point(), rough ? 2e-2 : 1e-3);
  }

  private boolean areClose(double[] one, double[] other, double scales) {
    return IntStream.range(0, one.length)
        .allMatch(i -> Math.abs(one[i] - other[i]) < scales * likelihood.scale(i));
  }
}
