package hep.asimov.internal.toys;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Merges the rows of channels with fixed shapes into as few cells as a tolerance allows. */
final class CellMerging {

  private static final int MOST_CELLS = 8192;
  private static final int LEAST_GAIN = 4;
  private static final int FIRST_LOOKED_AT = 8192;
  private static final int MOST_LOOKED_AT = 1 << 20;
  private static final int TRIES = 4;

  /** Of telling the processes apart at all, on which the nuisances' own constraints rest. */
  private static final double SIDE_IMPORTANCE = 0.02;

  private final ModelLayout layout;
  private final List<Events> references;
  private final List<ToyPool> whole;
  private final List<Check> checks;
  private final double[] origin;

  /** The fits of the whole pools, weighted as expected at a point where toys are generated. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Check(double[] point, double[] tested, HypothesisFits exact) {}

  /** {@code error} is the largest relative change of t on the expected data sets. */
  record Outcome(List<ToyPool> pools, double error, double shift) {}

  /** The first check is at θ_A. */
  CellMerging(
      ModelLayout layout, List<Events> references, List<ToyPool> whole, List<Check> checks) {
    this.layout = layout;
    this.references = references;
    this.whole = whole;
    this.checks = checks;
    origin = layout.generatingPoint();
  }

  /** {@code fit} repeats a check's fits on other pools. */
  Optional<Outcome> within(double tolerance, BiFunction<List<ToyPool>, Check, HypothesisFits> fit) {
    HypothesisFits exact = checks.get(0).exact;
    if (tolerance == 0
        || IntStream.range(0, exact.conditional().size()).noneMatch(j -> exact.rise(j) > 0)) {
      return Optional.empty();
    }
    double goal = 0.7 * tolerance / whole.size();
    for (int attempt = 0; attempt < TRIES; attempt++, goal /= 2) {
      List<ToyPool> pools = new ArrayList<>();
      for (int c = 0; c < whole.size(); c++) {
        pools.add(
            merged(c, goal, Math.min(MOST_LOOKED_AT, FIRST_LOOKED_AT << (3 * attempt)))
                .orElse(whole.get(c)));
      }
      if (pools.equals(whole)) {
        break;
      }
      List<HypothesisFits> reduced = checks.stream().map(check -> fit.apply(pools, check)).toList();
      double error =
          IntStream.range(0, checks.size())
              .mapToDouble(i -> error(checks.get(i).exact, reduced.get(i)))
              .reduce(0, Math::max);
      if (error <= tolerance) {
        return Optional.of(
            new Outcome(pools, error, reduced.get(0).bestValue() - exact.bestValue()));
      }
    }
    return Optional.empty();
  }

  /** Below t = 1 the change of 2√t counts, which is the same thing at 1 and stays finite at 0. */
  static double error(HypothesisFits exact, HypothesisFits reduced) {
    return IntStream.range(0, exact.conditional().size())
        .filter(j -> Double.isFinite(exact.rise(j)))
        .mapToDouble(
            j -> {
              double root = Math.sqrt(exact.rise(j));
              return 2 * Math.abs(Math.sqrt(reduced.rise(j)) - root) / Math.max(1, root);
            })
        .max()
        .orElse(Double.NaN);
  }

  private Optional<ToyPool> merged(int c, double goal, int looked) {
    ChannelLayout channel = layout.channels.get(c);
    ToyPool pool = whole.get(c);
    if (!channel.hasFixedRatios() || !channel.referenceKind.isRandom()) {
      return Optional.empty();
    }
    FixedShapeChannel mixture = new FixedShapeChannel(channel, references.get(c));
    double events = mixture.total(origin);
    // A cell's ratios are means over the intensity at θ_A, so every row must have some.
    if (!layout.shortcuts.take(Shortcut.TOY_CELLS, events)
        || Arrays.stream(mixture.ratios(pool.rows(), origin, origin)).anyMatch(Double::isNaN)) {
      return Optional.empty();
    }
    double[] counts = pool.positiveCounts(origin);
    int most = (int) Math.min(MOST_CELLS, Math.min(events, counts.length) / LEAST_GAIN);
    return new CellTree(
            mixture.columns(pool.rows()), probes(channel, mixture, pool, counts), looked)
        .cells(goal, most)
        .filter(cells -> cells.count() <= most)
        .map(cells -> pool.merged(mixture, origin, counts, cells));
  }

  private List<CellTree.Probe> probes(
      ChannelLayout channel, FixedShapeChannel mixture, ToyPool pool, double[] nominal) {
    List<CellTree.Probe> probes = new ArrayList<>();
    for (Check check : checks) {
      HypothesisFits exact = check.exact;
      double[] counts =
          Arrays.equals(check.point, origin) ? nominal : pool.positiveCounts(check.point);
      for (int j = 0; j < check.tested.length; j++) {
        Minimum fit = exact.conditional().get(j);
        if (Double.isFinite(exact.rise(j))) {
          double rise = Math.max(exact.rise(j), Math.max(0.1, Math.sqrt(exact.rise(j))));
          probes.add(
              new CellTree.Probe(
                  counts,
                  mixture.coefficients(check.point),
                  mixture.coefficients(fit.point()),
                  1 / rise));
        }
      }
    }
    boolean[] held = layout.held(checks.get(0).exact.poi());
    double[] yields = channel.yields(origin);
    boolean nuisances = IntStream.range(0, held.length).anyMatch(i -> !held[i]);
    for (int s = 0; nuisances && s < yields.length; s++) {
      // One more event of the process changes t by at most 1 / λ_s.
      double[] coefficients = mixture.coefficients(origin);
      double yield = Math.max(10, Math.abs(yields[s]));
      coefficients[s] *= 1 + 1 / yield;
      probes.add(
          new CellTree.Probe(
              nominal, mixture.coefficients(origin), coefficients, SIDE_IMPORTANCE * yield));
    }
    return probes;
  }
}
