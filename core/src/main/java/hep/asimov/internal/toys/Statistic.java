package hep.asimov.internal.toys;

import java.util.Locale;

/** What is taken from each data set (Cowan, Cranmer, Gross and Vitells, 2011). */
public enum Statistic {
  /** The best value of the parameter of interest. */
  BEST,
  /** t_0, or 0 where the best value is not positive. */
  Q0,
  /** t_μ. */
  T,
  /** q̃_μ: t_μ, but 0 where the best value lies above μ, and t_μ − t_0 where it is negative. */
  Q_TILDE;

  /** As results and files name it. */
  public String key() {
    return name().replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** From the best value, and t at the tested value and at 0. */
  double of(double best, double tested, double rise, double riseAtZero) {
    if (Double.isNaN(best)) {
      return best;
    }
    return switch (this) {
      case BEST -> best;
      case Q0 -> best > 0 ? riseAtZero : 0;
      case T -> rise;
      case Q_TILDE -> best > tested ? 0 : best < 0 ? Math.max(0, rise - riseAtZero) : rise;
    };
  }
}
