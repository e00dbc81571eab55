package hep.asimov.internal.toys;

import hep.asimov.toys.Statistic;

/** Works out a {@link Statistic} from the fits of one data set. */
public final class Statistics {
  private Statistics() {}

  /** The other value at which it needs t. */
  public static double anchor(Statistic statistic, double nullValue) {
    return statistic == Statistic.Q0 ? nullValue : 0;
  }

  /** From the best value, and t at the tested value and at the anchor. */
  public static double of(
      Statistic statistic,
      double best,
      double tested,
      double rise,
      double anchor,
      double riseAtAnchor) {
    if (Double.isNaN(best)) {
      return best;
    }
    return switch (statistic) {
      case BEST -> best;
      case Q0 -> best > anchor ? riseAtAnchor : 0;
      case T -> rise;
      case Q_TILDE -> best > tested ? 0 : best < 0 ? Math.max(0, rise - riseAtAnchor) : rise;
    };
  }
}
