package hep.asimov.minuit;

import hep.asimov.fit.Objective;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.MnMigrad;

/**
 * One run of MIGRAD, which ends early when it gains by reaching a bound or a kink.
 *
 * <p>Minuit's own limits are not used. They flatten the function at a bound, so that a fit neither
 * reaches nor leaves it, and FreeHEP gives the gradient the wrong sign once a step has passed one.
 */
final class MigradRun implements FCNGradientBase {
  /** MIGRAD aims at an EDM of 1e-4 times this. */
  private static final double TOLERANCE = 1e-7;

  /**
   * Minuit's coordinates are u + 1. Older releases take the first gradient by differences, with
   * steps in proportion to the coordinate, and so see no slope at 0.
   */
  private static final double ORIGIN = 1;

  /** Those steps are shorter than this, and would meet rounding noise and bounds. */
  private static final double TAYLOR_RADIUS = 5e-6;

  private final Objective objective;
  private final Frame frame;
  private final Box box;
  private final Lowest lowest;
  private final double offset;
  private final double[] firstSlopes;
  private boolean reachedEdge;

  /** The frame's origin is the lowest point. */
  MigradRun(Objective objective, Frame frame, double[] gradient, Box box, Lowest lowest) {
    this.objective = objective;
    this.frame = frame;
    this.box = box;
    this.lowest = lowest;
    offset = lowest.value();
    firstSlopes = frame.slopes(gradient);
  }

  /** Moves the lowest point, and tells whether that has come to a new edge of the box. */
  boolean run() {
    int n = frame.size();
    // MIGRAD's verdict is not needed: the caller judges the point by its exact derivatives.
    var unused =
        MinuitCall.run(
            () -> {
              MnMigrad migrad = new MnMigrad(this, Frame.filled(n, ORIGIN), Frame.filled(n, 1), 0);
              migrad.setCheckAnalyticalDerivatives(false);
              return Optional.of(migrad.minimize(60 + 2 * n, TOLERANCE));
            });
    return reachedEdge;
  }

  @Override
  public double valueOf(double[] x) {
    return MinuitCall.back(() -> rise(fromOrigin(x)));
  }

  @Override
  public double[] gradient(double[] x) {
    return MinuitCall.back(() -> slopes(fromOrigin(x)));
  }

  private static double[] fromOrigin(double[] x) {
    return Arrays.stream(x).map(coordinate -> coordinate - ORIGIN).toArray();
  }

  private double rise(double[] u) {
    if (Frame.squaredLength(u) < TAYLOR_RADIUS * TAYLOR_RADIUS) {
      return IntStream.range(0, u.length).mapToDouble(k -> (firstSlopes[k] + u[k]) * u[k]).sum();
    }
    double[] point = frame.point(u);
    if (!Arrays.stream(point).allMatch(Double::isFinite)) {
      throw new MinuitCall.Stop();
    }
    if (box.contains(point, frame.parameters())) {
      double value = lowest.visit(point);
      if (Double.isFinite(value)) {
        return value - offset;
      }
    } else if (gainsAtEdge(point)) {
      reachedEdge = true;
      throw new MinuitCall.Stop();
    }
    // Above the start, so never accepted, and of a size that makes the line search step well back.
    return 1 + 10 * Frame.squaredLength(u);
  }

  private boolean gainsAtEdge(double[] outside) {
    double[] before = lowest.point();
    lowest.visit(box.clamp(outside, frame.parameters()));
    if (Arrays.equals(before, lowest.point()) && frame.size() > 1) {
      // The edge may be so near that rounding hides the gain.
      lowest.visit(box.exit(before, outside, frame.parameters()), lowest.noise());
    }
    double[] after = lowest.point();
    return Arrays.stream(frame.parameters()).anyMatch(i -> after[i] != before[i]);
  }

  private double[] slopes(double[] u) {
    double[] slopes = frame.slopes(objective.gradient(frame.point(u)));
    if (!Arrays.stream(slopes).allMatch(Double::isFinite)) {
      throw new MinuitCall.Stop();
    }
    return slopes;
  }
}
