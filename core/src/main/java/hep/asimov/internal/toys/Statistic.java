package hep.asimov.internal.toys;

import java.util.Locale;

/** What is taken from each data set (Cowan, Cranmer, Gross and Vitells, 2011). */
public enum Statistic {
  /** The best value of the parameter of interest. */
  BEST,
  /** t at the null value, or 0 where the best value is not above it. */
  Q0,
  /** t_μ. */
  T,
  /** q̃_μ: t_μ, but 0 where the best value lies above μ, and t_μ − t_0 where it is negative. */
  Q_TILDE;

  /** As results and files name it. */
  public String key() {
    return name().replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** The other value at which it needs t. */
  double anchor(double nullValue) {
    return this == Q0 ? nullValue : 0;
  }

  /** From the best value, and t at the tested value and at the anchor. */
  double of(double best, double tested, double rise, double anchor, double riseAtAnchor) {
    if (Double.isNaN(best)) {
      return best;
    }
    return switch (this) {
      case BEST -> best;
      case Q0 -> best > anchor ? riseAtAnchor : 0;
      case T -> rise;
      case Q_TILDE -> best > tested ? 0 : best < 0 ? Math.max(0, rise - riseAtAnchor) : rise;
    };
  }
}
