package hep.asimov.internal.toys;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Merges the rows of channels with fixed shapes into as few cells as a tolerance allows. */
final class Reduction {
  /** With fewer events a toy is cheap anyway, and cells would make its statistics step. */
  private static final double LEAST_EVENTS = 500;

  private static final int MOST_CELLS = 8192;
  private static final int LEAST_GAIN = 4;
  private static final int FIRST_LOOKED_AT = 8192;
  private static final int TRIES = 4;

  /** Of telling the processes apart at all, on which the nuisances' own constraints rest. */
  private static final double SIDE_IMPORTANCE = 0.02;

  private final ModelLayout layout;
  private final List<Events> references;
  private final List<Pool> whole;
  private final Fits exact;
  private final double[] origin;

  /** {@code error} is the largest relative change of t on the expected data set. */
  record Outcome(List<Pool> pools, double error, double shift) {}

  /** {@code exact} holds the fits of the whole pools, weighted as expected at θ_A. */
  Reduction(ModelLayout layout, List<Events> references, List<Pool> whole, Fits exact) {
    this.layout = layout;
    this.references = references;
    this.whole = whole;
    this.exact = exact;
    origin = layout.generatingPoint();
  }

  /** {@code fit} repeats the exact fits on other pools. */
  Optional<Outcome> within(double tolerance, Function<List<Pool>, Fits> fit) {
    if (tolerance == 0 || IntStream.range(0, tests()).noneMatch(j -> exact.rise(j) > 0)) {
      return Optional.empty();
    }
    double goal = 0.7 * tolerance / whole.size();
    for (int attempt = 0; attempt < TRIES; attempt++, goal /= 2) {
      List<Pool> pools = new ArrayList<>();
      for (int c = 0; c < whole.size(); c++) {
        pools.add(merged(c, goal, FIRST_LOOKED_AT << (3 * attempt)).orElse(whole.get(c)));
      }
      if (pools.equals(whole)) {
        break;
      }
      Fits reduced = fit.apply(pools);
      double error = error(exact, reduced);
      if (error <= tolerance) {
        return Optional.of(new Outcome(pools, error, reduced.bestValue() - exact.bestValue()));
      }
    }
    return Optional.empty();
  }

  private int tests() {
    return exact.conditional().size();
  }

  /** Below t = 1 the change of 2√t counts, which is the same thing at 1 and stays finite at 0. */
  static double error(Fits exact, Fits reduced) {
    return IntStream.range(0, exact.conditional().size())
        .filter(j -> !Double.isNaN(exact.rise(j)))
        .mapToDouble(
            j -> {
              double root = Math.sqrt(exact.rise(j));
              return 2 * Math.abs(Math.sqrt(reduced.rise(j)) - root) / Math.max(1, root);
            })
        .max()
        .orElse(Double.NaN);
  }

  private Optional<Pool> merged(int c, double goal, int looked) {
    ChannelLayout channel = layout.channels.get(c);
    Pool pool = whole.get(c);
    double events = Arrays.stream(channel.yields(origin)).sum();
    if (!Mixture.suits(channel) || channel.channel.isBinned() || events < LEAST_EVENTS) {
      return Optional.empty();
    }
    Mixture mixture = new Mixture(channel, references.get(c));
    double[] counts = pool.positiveCounts(origin);
    int most = (int) Math.min(MOST_CELLS, Math.min(events, counts.length) / LEAST_GAIN);
    return new CellTree(
            mixture.columns(pool.rows()),
            counts,
            mixture.coefficients(origin),
            probes(channel, mixture),
            looked)
        .cells(goal, most)
        .filter(cells -> cells.count() <= most)
        .map(cells -> pool.merged(mixture, origin, counts, cells));
  }

  private List<CellTree.Probe> probes(ChannelLayout channel, Mixture mixture) {
    List<CellTree.Probe> probes = new ArrayList<>();
    for (int j = 0; j < tests(); j++) {
      Minimum fit = exact.conditional().get(j);
      if (!Double.isNaN(exact.rise(j))) {
        double rise = Math.max(exact.rise(j), Math.max(0.1, Math.sqrt(exact.rise(j))));
        probes.add(new CellTree.Probe(mixture.coefficients(fit.point()), 1 / rise));
      }
    }
    boolean[] held = layout.held(exact.poi());
    double[] yields = channel.yields(origin);
    boolean nuisances = IntStream.range(0, held.length).anyMatch(i -> !held[i]);
    for (int s = 0; nuisances && s < yields.length; s++) {
      // One more event of the process changes t by at most 1 / λ_s.
      double[] coefficients = mixture.coefficients(origin);
      double yield = Math.max(10, Math.abs(yields[s]));
      coefficients[s] *= 1 + 1 / yield;
      probes.add(new CellTree.Probe(coefficients, SIDE_IMPORTANCE * yield));
    }
    return probes;
  }
}
