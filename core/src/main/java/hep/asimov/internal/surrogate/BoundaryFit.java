package hep.asimov.internal.surrogate;

import hep.asimov.fit.Minimum;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.likelihood.IntensityBoundary;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.Optional;

/**
 * The minimum of a fit that runs into an {@link IntensityBoundary}. Ever stiffer penalties lead it
 * there, and a margin that outweighs the last one's give keeps the result on the allowed side.
 */
public final class BoundaryFit {
  private static final double STIFFENING = 100;
  private static final double STIFF_ENOUGH = 1e8;
  private static final double STIFFEST = 1e12;

  /** A depth that no stiffness would lessen, as where the end of a range holds the fit. */
  private static final double ON_THE_EDGE = 1e-8;

  /** What the margin may add to t. */
  private static final double NEGLIGIBLE = 1e-6;

  private BoundaryFit() {}

  /** The fit itself, unless it has failed at a boundary and can be led along it. */
  public static Minimum completed(Likelihood likelihood, Minimum fit, boolean[] held) {
    return fit.isConverged() ? fit : of(likelihood, fit.point(), held).orElse(fit);
  }

  /** Empty if no boundary is in the way, or no point on its allowed side is found. */
  private static Optional<Minimum> of(Likelihood likelihood, double[] start, boolean[] held) {
    if (!(likelihood.nearestBoundary(start).level() < 0.5)) {
      return Optional.empty();
    }
    Optional<Minimum> best = Optional.empty();
    double[] point = start;
    double margin = 0;
    double lastDepth = Double.POSITIVE_INFINITY;
    for (double stiffness = STIFFENING; stiffness <= STIFFEST; stiffness *= STIFFENING) {
      Minimum soft =
          new NewtonMinimizer()
              .minimize(likelihood.softened(new IntensityBoundary(stiffness, margin)), point, held);
      point = soft.point();
      double depth = Math.max(0, margin - likelihood.nearestBoundary(point).level());
      if (!soft.isConverged() || (stiffness >= STIFF_ENOUGH && depth > lastDepth / 2)) {
        break;
      }
      double value = likelihood.value(point);
      if (Double.isFinite(value) && (depth < ON_THE_EDGE || stiffness >= STIFF_ENOUGH)) {
        best = Optional.of(Minimum.converged(point, value, soft.edm()));
        if (stiffness * depth * depth < NEGLIGIBLE / 10) {
          break;
        }
      }
      lastDepth = depth;
      margin = 2 * depth / STIFFENING;
    }
    return best;
  }
}
