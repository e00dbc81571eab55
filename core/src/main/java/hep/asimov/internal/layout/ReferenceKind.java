package hep.asimov.internal.layout;

/** How the points and weights of a reference came about, and so what error their sums have. */
public enum ReferenceKind {
  /** Independent draws. Their scatter gives the integration error, and fewer of them can serve. */
  RANDOM,

  /** Bins or a grid. The sum over them is the model, so it has no error and keeps every point. */
  QUADRATURE,

  /**
   * A few points that keep the sums of a random sample. They have its error, but not its shapes.
   */
  COMPRESSED;

  public boolean isRandom() {
    return this == RANDOM;
  }
}
