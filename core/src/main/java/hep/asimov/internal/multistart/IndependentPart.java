package hep.asimov.internal.multistart;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.constraint.ConstraintTerm;
import hep.asimov.internal.fit.Indices;
import hep.asimov.internal.likelihood.ChannelTerm;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.surrogate.LocalFits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Terms of a likelihood that share no floating parameter with the others, and are searched apart.
 */
final class IndependentPart {
  private final Likelihood whole;

  /** Of its channels alone, which is the whole one's up to a constant. */
  private final Likelihood likelihood;

  /** What the fit holds, and the parameters of the other parts. */
  private final boolean[] held;

  /** All that its terms depend on, held or not. */
  private final int[] parameters;

  private final Multistart multistart;

  /** Where the latest search ended. */
  private double[] searched = {};

  private IndependentPart(
      Likelihood whole, LocalFits fits, BitSet floating, List<int[]> terms, int[] restarted) {
    this.whole = whole;
    held = new boolean[whole.parameters().size()];
    for (int i = 0; i < held.length; i++) {
      held[i] = !floating.get(i);
    }
    List<ChannelTerm> own =
        whole.channels().stream().filter(term -> floatsIn(term.layout().parameters)).toList();
    boolean alone = own.size() == whole.channels().size();
    likelihood = alone ? whole : whole.withChannels(own);
    BitSet felt = (BitSet) floating.clone();
    terms.stream().filter(this::floatsIn).flatMapToInt(Arrays::stream).forEach(felt::set);
    parameters = felt.stream().toArray();
    int[] moving = floating(restarted);
    multistart =
        new Multistart(
            likelihood,
            alone ? fits : new LocalFits(fits.minimizer, likelihood, held, moving),
            held,
            moving);
  }

  /** The parts in which any of the {@code restarted} parameters floats. */
  static List<IndependentPart> of(
      Likelihood whole, LocalFits fits, boolean[] mask, int[] restarted) {
    List<int[]> terms = terms(whole);
    List<IndependentPart> parts = new ArrayList<>();
    BitSet placed = new BitSet();
    for (int seed : restarted) {
      if (!mask[seed] && !placed.get(seed)) {
        BitSet floating = joinedTo(new int[] {seed}, terms, mask);
        placed.or(floating);
        parts.add(new IndependentPart(whole, fits, floating, terms, restarted));
      }
    }
    return parts;
  }

  /** As {@link Multistart#lowest}, with the values of the whole likelihood. */
  Minimum lowest(Minimum known, Consumer<Minimum> others) {
    double[] point = known.point();
    // So it is while the parameter of another part is scanned.
    if (searched.length > 0
        && Arrays.stream(parameters)
            .allMatch(
                i -> Math.abs(point[i] - searched[i]) <= (held[i] ? 0 : 1e-6 * whole.scale(i)))) {
      return known;
    }
    Minimum own = on(likelihood, known);
    Minimum best = multistart.lowest(own, other -> others.accept(on(whole, other)));
    searched = best.point();
    return Minima.improves(best, own) ? on(whole, best) : known;
  }

  private Minimum on(Likelihood t, Minimum fit) {
    return likelihood.equals(whole) ? fit : Minima.withValue(fit, t.value(fit.point()));
  }

  private int[] floating(int[] indices) {
    return Indices.where(indices, i -> !held[i]);
  }

  private boolean floatsIn(int[] term) {
    return floating(term).length > 0;
  }

  /** The parameters of each channel and of each constraint. */
  static List<int[]> terms(Likelihood whole) {
    return Stream.concat(
            whole.channels().stream().map(term -> term.layout().parameters),
            whole.model.layout.constraints.terms.stream().map(ConstraintTerm::parameters))
        .toList();
  }

  /** The floating parameters that a chain of terms joins to the seeds. */
  static BitSet joinedTo(int[] seeds, List<int[]> terms, boolean[] mask) {
    BitSet joined = new BitSet();
    Arrays.stream(seeds).forEach(joined::set);
    for (int before = 0; before < joined.cardinality(); ) {
      before = joined.cardinality();
      for (int[] term : terms) {
        if (Indices.where(term, joined::get).length > 0) {
          Arrays.stream(term).filter(i -> !mask[i]).forEach(joined::set);
        }
      }
    }
    return joined;
  }
}
