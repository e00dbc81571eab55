package hep.asimov.internal.surrogate;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.fit.Indices;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.layout.ProcessLayout;
import hep.asimov.internal.likelihood.BlockedSample;
import hep.asimov.internal.likelihood.ChannelTerm;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Fits that seldom run a parameterised network. They move on its expansion about a nearby point.
 * The real network then gives the value at the minimum, or is expanded anew if the two disagree
 * there.
 */
final class ExpansionSurrogate {
  /** For a value of t: a position this many sigmas off adds its square. */
  static final double FOR_VALUE = 5e-3;

  /** For a position that is reported. */
  static final double FOR_POSITION = 1e-4;

  /** In scales. An expansion from further away could lead to another minimum than the nearest. */
  private static final double FAR = 1.5;

  private static final int MOST_ROUNDS = 6;
  private static final int MOST_ANCHORS = 8;

  private final int[] live;
  private final long room;

  /** The latest last. The first is kept, since fits keep coming back to it. */
  private final List<Anchor> anchors = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Anchor(double[] centre, Likelihood expanded) {}

  private ExpansionSurrogate(int[] live, long room) {
    this.live = live;
    this.room = room;
  }

  /**
   * Empty where nothing floats in a network, there are few events, or an expansion cannot serve: at
   * a kink, or for a peak.
   */
  static Optional<ExpansionSurrogate> of(Likelihood likelihood, boolean[] held) {
    ModelLayout layout = likelihood.model.layout;
    if (!layout.shortcuts.take(Shortcut.NETWORK_EXPANSION, likelihood.parameterisedRows())) {
      return Optional.empty();
    }
    int[] live = Indices.where(held.length, layout::isRatioInput);
    long numbers = 0;
    for (ChannelTerm term : likelihood.channels()) {
      BlockedSample sample = term.reference();
      for (ProcessLayout process : sample.layout.processes) {
        long own = process.shapeCount - process.shapes.size();
        numbers += sample.rows() * (2 + own * (own + 3) / 2);
      }
    }
    // Not by the size of the heap, on which no result may depend.
    long room = Math.min(MOST_ANCHORS, Math.max(1, (1L << 25) / Math.max(1, numbers)));
    boolean suits =
        numbers <= 1L << 28
            && Arrays.stream(live)
                .noneMatch(
                    i ->
                        layout.hasKink(i) || (!held[i] && likelihood.model.peakSteps(i).length > 0))
            && Arrays.stream(live).anyMatch(i -> !held[i]);
    return suits ? Optional.of(new ExpansionSurrogate(live, room)) : Optional.empty();
  }

  /** Empty if the expansions lead nowhere; {@code sigmas} is how far off the position may be. */
  Optional<Minimum> fit(Likelihood exact, double[] start, boolean[] mask, double sigmas) {
    if (Arrays.stream(live).allMatch(i -> mask[i])) {
      return Optional.empty();
    }
    double[] point = start;
    // An Asimov sample's fit ends at its origin, and most others stay near it.
    Anchor anchor =
        anchors.isEmpty()
            ? expand(exact, exact.isAsimov() ? exact.origin() : start)
            : nearest(exact, start);
    if (distance(exact, anchor, start) > FAR) {
      anchor = expand(exact, start);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Likelihood expanded = exact.withEventsOf(anchor.expanded);
      Minimum found = new NewtonMinimizer().minimize(expanded, point, mask);
      if (!found.isConverged()) {
        break;
      }
      point = found.point();
      double distance = distance(exact, anchor, point);
      Anchor nearer = nearest(exact, point);
      if (distance(exact, nearer, point) < distance / 2) {
        anchor = nearer;
        continue;
      }
      double value = distance < 1 ? exact.value(point) : Double.NaN;
      if (Math.abs(value - found.value()) < sigmas / 4
          && mismatch(exact, expanded, point) < sigmas) {
        return Optional.of(Minimum.converged(point, value, found.edm()));
      }
      if (!Double.isFinite(exact.value(point))) {
        break;
      }
      anchor = expand(exact, point);
    }
    return Optional.empty();
  }

  /** The likelihood on an expansion about the point itself. */
  Likelihood at(Likelihood exact, double[] point) {
    boolean known = !anchors.isEmpty() && distance(exact, nearest(exact, point), point) < 1e-4;
    return exact.withEventsOf((known ? nearest(exact, point) : expand(exact, point)).expanded);
  }

  private Anchor expand(Likelihood exact, double[] centre) {
    if (anchors.size() == room) {
      anchors.remove(room > 2 ? 1 : 0);
    }
    anchors.add(new Anchor(centre, exact.expandedAt(centre)));
    return anchors.get(anchors.size() - 1);
  }

  private Anchor nearest(Likelihood exact, double[] point) {
    return anchors.stream()
        .min(Comparator.comparingDouble(anchor -> distance(exact, anchor, point)))
        .orElseThrow();
  }

  private double distance(Likelihood exact, Anchor anchor, double[] point) {
    return Math.sqrt(
        Arrays.stream(live)
            .mapToDouble(i -> Math.pow((point[i] - anchor.centre[i]) / exact.scale(i), 2))
            .sum());
  }

  /** How many sigmas the two intensities lie apart, in which no event makes up for another. */
  private static double mismatch(Likelihood exact, Likelihood expanded, double[] point) {
    double squares = 0;
    for (int c = 0; c < exact.channels().size(); c++) {
      double[] real = exact.channels().get(c).expected(point);
      double[] near = expanded.channels().get(c).expected(point);
      for (int row = 0; row < real.length; row++) {
        double difference = real[row] - near[row];
        squares += difference == 0 ? 0 : difference * difference / Math.abs(real[row]);
      }
    }
    return Math.sqrt(squares);
  }
}
