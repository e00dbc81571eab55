package hep.asimov.internal.inference;

/** The polynomial through some points. */
final class Lagrange {
  private Lagrange() {}

  /** How much the value at each node counts towards that at a place. */
  static double[] weights(double[] nodes, double place) {
    double[] weights = new double[nodes.length];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = 1;
      for (int other = 0; other < weights.length; other++) {
        weights[k] *= other == k ? 1 : (place - nodes[other]) / (nodes[k] - nodes[other]);
      }
    }
    return weights;
  }
}
