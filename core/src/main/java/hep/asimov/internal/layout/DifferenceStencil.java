package hep.asimov.internal.layout;

import hep.asimov.model.Parameter;

/** Finite differences in one parameter, kept within its range and on one side of a kink. */
final class DifferenceStencil {

  /**
   * Wide, because networks compute in single precision; five nodes leave an error of fourth order.
   */
  private static final double RELATIVE_STEP = 1e-2;

  private final int nodes;
  private final double centre;
  private final double step;
  private final int firstOffset;

  DifferenceStencil(Parameter parameter, double scale, double centre, boolean kinked, int nodes) {
    this.nodes = nodes;
    boolean above = Math.copySign(1, centre) > 0;
    double lower =
        kinked && above && parameter.upper() > 0
            ? Math.max(0, parameter.lower())
            : parameter.lower();
    double upper =
        kinked && !above && parameter.lower() < 0
            ? Math.min(0, parameter.upper())
            : parameter.upper();
    this.centre = centre;
    step = Math.min(RELATIVE_STEP * scale, (upper - lower) / (2 * nodes));
    int below = (int) Math.max(0, Math.min(nodes - 1, (centre - lower) / step));
    int room = (int) Math.max(0, Math.min(nodes - 1, (upper - centre) / step));
    firstOffset = -Math.min(below, Math.max(nodes / 2, nodes - 1 - room));
  }

  /** The node at the centre. */
  int own() {
    return -firstOffset;
  }

  /** The two nodes next to the centre, which are the same one at the end of a range. */
  int neighbour(int side) {
    int node = own() + side;
    return node < 0 || node >= nodes ? own() - side : node;
  }

  /** The sides on which a mixed derivative takes a corner: both, unless the stencil is coarse. */
  int[] cornerSides() {
    return nodes > 3 ? new int[] {-1, 1} : new int[] {1};
  }

  double shift(int node) {
    return (firstOffset + node) * step;
  }

  double position(int node) {
    return node == own() ? centre : centre + shift(node);
  }

  /** The node's weight in the first or second derivative, from its Lagrange polynomial. */
  double weight(int node, int order) {
    double[] powers = {1, 0, 0};
    for (int other = 0; other < nodes; other++) {
      if (other != node) {
        for (int p = 2; p >= 0; p--) {
          powers[p] =
              ((p == 0 ? 0 : powers[p - 1]) - shift(other) * powers[p])
                  / (shift(node) - shift(other));
        }
      }
    }
    return order * powers[order];
  }
}
