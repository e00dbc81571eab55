package hep.asimov.internal.layout;

import hep.asimov.model.Parameter;

/**
 * Five-point finite differences in one parameter, kept within its range and on one side of a kink.
 */
final class DifferenceStencil {
  static final int NODES = 5;

  /** Wide, because networks compute in single precision; the error is of fourth order in it. */
  private static final double RELATIVE_STEP = 1e-2;

  private final double centre;
  private final double step;
  private final int firstOffset;

  DifferenceStencil(Parameter parameter, double scale, double centre, boolean kinked) {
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
    step = Math.min(RELATIVE_STEP * scale, (upper - lower) / (2 * NODES));
    int below = (int) Math.max(0, Math.min(NODES - 1, (centre - lower) / step));
    int room = (int) Math.max(0, Math.min(NODES - 1, (upper - centre) / step));
    firstOffset = -Math.min(below, Math.max(2, NODES - 1 - room));
  }

  /** The node at the centre. */
  int own() {
    return -firstOffset;
  }

  /** The two nodes next to the centre, which are the same one at the end of a range. */
  int neighbour(int side) {
    int node = own() + side;
    return node < 0 || node >= NODES ? own() - side : node;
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
    for (int other = 0; other < NODES; other++) {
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
