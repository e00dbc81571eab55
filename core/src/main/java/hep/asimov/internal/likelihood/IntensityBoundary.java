package hep.asimov.internal.likelihood;

/**
 * Where nothing was seen, the likelihood rises until the intensity is 0 and ends there. This
 * penalty stands in for that end, so that a fit can slide along it. Its argument u is the intensity
 * over its size at θ_A.
 */
public record IntensityBoundary(double stiffness, double margin) {
  /** A row and its u. */
  public record Contact(double level, String place) {
    static final Contact NONE = new Contact(Double.POSITIVE_INFINITY, "");

    /** Whether the row has run empty. */
    public boolean touches() {
      return level < 1e-5;
    }
  }

  double penalty(double u) {
    return u < margin ? stiffness * (u - margin) * (u - margin) : 0;
  }

  double slope(double u) {
    return u < margin ? 2 * stiffness * (u - margin) : 0;
  }

  double curvature(double u) {
    return u < margin ? 2 * stiffness : 0;
  }
}
