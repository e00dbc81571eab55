package hep.asimov.toys;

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
}
