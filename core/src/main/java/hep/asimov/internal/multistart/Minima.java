package hep.asimov.internal.multistart;

import hep.asimov.fit.Minimum;

/** Compares the outcomes of fits. */
public final class Minima {
  /** A second minimum must be this much lower to count. */
  public static final double LOWER = 1e-7;

  private static final double CLEARLY_LOWER = 1e-3;

  private Minima() {}

  public static Minimum better(Minimum known, Minimum other) {
    return improves(other, known) ? other : known;
  }

  /** A failure outranks a success only by showing that the success was not the lowest point. */
  public static boolean improves(Minimum other, Minimum known) {
    if (other.isConverged() == known.isConverged()) {
      return other.value() < known.value() - LOWER;
    }
    return other.isConverged()
        ? other.value() <= known.value() + CLEARLY_LOWER
        : other.value() < known.value() - CLEARLY_LOWER;
  }

  /** The same outcome, with the value that another function has there. */
  static Minimum withValue(Minimum fit, double value) {
    return fit.isConverged()
        ? Minimum.converged(fit.point(), value, fit.edm())
        : Minimum.failed(fit.point(), value, fit.edm(), fit.failure().orElseThrow());
  }
}
