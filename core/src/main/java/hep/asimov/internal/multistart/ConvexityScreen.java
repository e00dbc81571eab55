package hep.asimov.internal.multistart;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.Scales;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.fit.Indices;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.ChannelTerm;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Constraint;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Rules out a lower minimum along a constrained parameter, without a fit.
 *
 * <p>The Poisson terms are convex in the expected counts, so they lie above their tangent at the
 * known minimum, wherever the other parameters go. A lower point therefore needs a parameter along
 * which that tangent falls by more than the constraint rises. That is a proof where the effects of
 * the parameters add. They may also multiply, so only a part of the constraint is counted.
 */
final class ConvexityScreen {
  private static final double COUNTED = 0.5;

  private final Likelihood likelihood;
  private final ModelLayout layout;

  ConvexityScreen(Likelihood likelihood) {
    this.likelihood = likelihood;
    layout = likelihood.model.layout;
  }

  /** Those of the parameters that need no further start. */
  BitSet clears(Minimum known, int[] parameters) {
    BitSet cleared = new BitSet();
    int[] screened = Indices.where(parameters, i -> StartValues.isConfined(likelihood, i));
    double[] point = known.point();
    // At a boundary of the intensity the tangent would need the force that holds the fit there.
    if (!layout.shortcuts.take(Shortcut.CONVEXITY_SCREEN)
        || screened.length == 0
        || !known.isConverged()
        || !Double.isFinite(known.value())
        || likelihood.nearestBoundary(point).touches()) {
      return cleared;
    }
    if (likelihood.isAsimov() && known.value() < Minima.LOWER && !likelihood.model.isSigned()) {
      // No term is negative, and a constraint is 0 in one place only.
      Arrays.stream(screened).forEach(cleared::set);
      return cleared;
    }
    ChannelTerm.Tangent tangent = likelihood.tangentAt(point);
    double[] penaltySlopes = likelihood.penaltyGradient(point);
    for (int i : screened) {
      double[] values = values(i, point[i]);
      double[] changes = new double[values.length];
      tangent.addChanges(i, values, changes);
      boolean rises = true;
      for (int v = 0; v < values.length; v++) {
        double rise = convexRise(i, point[i], values[v]);
        double fall = changes[v] + penaltySlopes[i] * (values[v] - point[i]);
        rises &= !Double.isFinite(rise) || fall + COUNTED * rise >= -1e-9;
      }
      cleared.set(i, rises);
    }
    return cleared;
  }

  /** The starts and, since a formula may do anything between them, a finer grid for that. */
  private double[] values(int index, double current) {
    double[] starts = StartValues.of(likelihood, index, current);
    if (!layout.isCurved(index) || layout.isRatioInput(index)) {
      return starts;
    }
    DoubleStream grid =
        IntStream.rangeClosed(-12, 12)
            .mapToDouble(step -> likelihood.observation(index) + step * likelihood.scale(index) / 4)
            .map(value -> Scales.clamp(likelihood.parameters().get(index), value));
    return DoubleStream.concat(Arrays.stream(starts), grid).toArray();
  }

  /** Of the parameter's own constraint over its tangent. Correlated ones can only add to it. */
  private double convexRise(int index, double from, double to) {
    Constraint constraint = likelihood.parameters().get(index).constraint().orElseThrow();
    double observation = likelihood.observation(index);
    return constraint.penalty(to, observation)
        - constraint.penalty(from, observation)
        - constraint.slope(from, observation) * (to - from);
  }
}
