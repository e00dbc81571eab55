package hep.asimov.minuit;

import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;
import hep.asimov.internal.Numbers;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One fit: runs of MIGRAD, between which parameters are pinned to bounds and kinks or let go, until
 * the exact derivatives confirm a minimum.
 */
final class MigradFit {
  private static final double WANTED_EDM = 1e-10;

  /** Enough where rounding stops all progress: the parameters are within 0.001 σ. */
  private static final double ACCEPTED_EDM = 5e-7;

  /** A curvature this large, on a parameter's natural scale, may not last, as in sqrt(x) at 0. */
  private static final double SINGULAR_CURVATURE = 1e8;

  private final Objective objective;
  private final int[] free;

  MigradFit(Objective objective, boolean[] held) {
    this.objective = objective;
    free = IntStream.range(0, held.length).filter(i -> !held[i]).toArray();
  }

  Minimum from(double[] start) {
    double[] inRange = start.clone();
    for (int i : free) {
      inRange[i] = Math.min(parameter(i).upper(), Math.max(parameter(i).lower(), start[i]));
    }
    Lowest lowest = new Lowest(objective, inRange);
    if (!Double.isFinite(lowest.value()) && !findFeasible(lowest)) {
      return failed(lowest, Double.POSITIVE_INFINITY, "the likelihood is not defined at its start");
    }
    if (free.length == 0) {
      return Minimum.converged(lowest.point(), lowest.value(), 0);
    }
    double edm = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 60 + 4 * free.length; round++) {
      Survey here = new Survey(lowest.point());
      edm = here.frame.edm(here.gradient);
      double enough = lowest.value() - lowest.noise();
      if (edm > WANTED_EDM) {
        boolean reachedEdge =
            new MigradRun(objective, here.frame, here.gradient, here.box, lowest).run();
        if (reachedEdge || lowest.value() < enough) {
          continue;
        }
      }
      boolean accepted = edm < ACCEPTED_EDM + 10 * lowest.noise();
      here.probe(lowest, !accepted);
      if (lowest.value() < enough - WANTED_EDM) {
        continue;
      }
      return accepted && here.isTrusted()
          ? Minimum.converged(reported(lowest), lowest.value(), edm)
          : failed(
              lowest,
              edm,
              "MIGRAD stopped where the likelihood still has a slope (EDM "
                  + Numbers.show(edm, 2)
                  + "), as it does next to a region where an intensity is not positive");
    }
    return failed(lowest, edm, "MIGRAD did not converge (EDM " + Numbers.show(edm, 2) + ")");
  }

  /** Tries the generating values, then each parameter alone. */
  private boolean findFeasible(Lowest lowest) {
    double[] generating = lowest.point();
    for (int i : free) {
      generating[i] = parameter(i).value();
    }
    lowest.visit(generating);
    for (int i : free) {
      for (int side = -1; side <= 1 && !Double.isFinite(lowest.value()); side += 2) {
        lowest.probe(i, side * 256 * Box.naturalScale(objective, i, lowest.point()[i]));
      }
    }
    return Double.isFinite(lowest.value());
  }

  private Parameter parameter(int i) {
    return objective.parameters().get(i);
  }

  private Minimum failed(Lowest lowest, double edm, String reason) {
    return Minimum.failed(reported(lowest), lowest.value(), edm, reason);
  }

  private double[] reported(Lowest lowest) {
    double[] point = lowest.point();
    for (int i : free) {
      point[i] = point[i] == 0 ? 0 : point[i];
    }
    return point;
  }

  /** The derivatives at a point, and the parameters that can move from there. */
  private final class Survey {
    private final double[] point;
    private final double[] gradient;
    private final double[][] hessian;
    private final Box box;
    private final Frame frame;

    Survey(double[] at) {
      point = at;
      gradient = gradientOnFallingSides();
      hessian = objective.hessian(point);
      box = new Box(objective, point);
      int[] moving =
          Arrays.stream(free)
              .filter(i -> Double.isFinite(gradient[i]) && !box.blocks(i, point[i], -gradient[i]))
              .toArray();
      Frame candidate = new Frame(objective, point, moving, gradient, hessian);
      for (int[] fewer = unblocked(candidate);
          fewer.length < candidate.size();
          fewer = unblocked(candidate)) {
        candidate = new Frame(objective, point, fewer, gradient, hessian);
      }
      frame = candidate;
    }

    /** Puts each parameter that sits on a kink on the side where the objective falls, if any. */
    private double[] gradientOnFallingSides() {
      int[] kinked =
          Arrays.stream(free).filter(i -> point[i] == 0 && objective.hasKink(i)).toArray();
      Arrays.stream(kinked).forEach(i -> point[i] = 0.0);
      double[] slopes = objective.gradient(point).clone();
      if (kinked.length > 0) {
        Arrays.stream(kinked).forEach(i -> point[i] = -0.0);
        double[] below = objective.gradient(point);
        for (int i : kinked) {
          double fallBelow = parameter(i).lower() < 0 ? below[i] : Double.NEGATIVE_INFINITY;
          if (parameter(i).upper() <= 0 || fallBelow > -slopes[i]) {
            slopes[i] = below[i];
          } else {
            point[i] = 0.0;
          }
        }
      }
      return slopes;
    }

    /** Leaves out those that MIGRAD's first step would push, by correlation, out of the box. */
    private int[] unblocked(Frame candidate) {
      double[] uphill = candidate.step(candidate.slopes(gradient));
      return Arrays.stream(candidate.parameters())
          .filter(i -> !box.blocks(i, point[i], -uphill[i]))
          .toArray();
    }

    /** Looks where the derivatives can mislead, or along every parameter. */
    void probe(Lowest lowest, boolean everywhere) {
      frame.fallingAxes().forEach(axis -> lowest.probe(frame, axis, box));
      for (int i : free) {
        double scale = Box.naturalScale(objective, i, point[i]);
        boolean regular = Double.isFinite(gradient[i]) && Double.isFinite(hessian[i][i]);
        boolean misleading =
            !regular
                || Math.abs(hessian[i][i]) * scale * scale > SINGULAR_CURVATURE
                || (box.isOnEdge(i, point[i]) && hessian[i][i] < 0);
        if (everywhere || misleading) {
          lowest.probe(i, scale);
          lowest.probe(i, -scale);
        }
      }
    }

    /** A slope that is not a number can only be passed over on an edge, where it was probed. */
    boolean isTrusted() {
      return Arrays.stream(free)
          .allMatch(i -> Double.isFinite(gradient[i]) || box.isOnEdge(i, point[i]));
    }
  }
}
