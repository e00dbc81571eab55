package hep.asimov.fit;

/** An engine that finds a local minimum within the parameters' ranges. */
public interface Minimizer {
  /** The name that results record. */
  String name();

  /**
   * Moves the parameters that are not {@code held}; there may be none. A failure is returned, not
   * thrown.
   */
  Minimum minimize(Objective objective, double[] start, boolean[] held);
}
