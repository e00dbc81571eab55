package hep.asimov.internal.layout;

import hep.asimov.model.Interpolation;
import hep.asimov.model.Systematic;
import java.util.stream.IntStream;

/** How one parameter varies a process's counts: as a factor on each bin, or as a shift of it. */
final class CountVariation implements Effect {
  final int parameter;
  private final boolean kinked;

  /** By bin; empty for a shift. */
  final InterpolatedFactor[] factors;

  /** By bin: the varied less the nominal count. */
  final double[] up;

  final double[] down;

  CountVariation(Systematic systematic, double[] nominal, int parameter) {
    this.parameter = parameter;
    double[] above = systematic.countsUp().orElseThrow();
    double[] below = systematic.countsDown().orElseThrow();
    up = IntStream.range(0, nominal.length).mapToDouble(b -> above[b] - nominal[b]).toArray();
    down = IntStream.range(0, nominal.length).mapToDouble(b -> below[b] - nominal[b]).toArray();
    Interpolation kind = systematic.shiftInterpolation().orElse(systematic.interpolation());
    boolean shifts =
        systematic.shiftInterpolation().isPresent()
            || !areFactors(above, nominal, kind)
            || !areFactors(below, nominal, kind);
    kinked = shifts ? kind == Interpolation.LINEAR : kind != Interpolation.POLYEXP;
    factors =
        IntStream.range(0, shifts ? 0 : nominal.length)
            .mapToObj(
                b ->
                    nominal[b] == 0
                        ? new InterpolatedFactor(kind, 1, 1)
                        : new InterpolatedFactor(
                            kind, above[b] / nominal[b], below[b] / nominal[b]))
            .toArray(InterpolatedFactor[]::new);
  }

  @Override
  public int parameter() {
    return parameter;
  }

  @Override
  public String target() {
    return "the counts";
  }

  @Override
  public boolean isInterpolated() {
    return true;
  }

  @Override
  public boolean hasKink() {
    return kinked;
  }

  /** No factor fills an empty bin, and only a linear one empties a bin or turns its sign. */
  private static boolean areFactors(double[] varied, double[] nominal, Interpolation kind) {
    return IntStream.range(0, nominal.length)
        .allMatch(
            b ->
                nominal[b] == 0
                    ? varied[b] == 0
                    : kind == Interpolation.LINEAR || varied[b] / nominal[b] > 0);
  }

  boolean isShift() {
    return factors.length == 0;
  }

  /** Adds the shift to each bin, or with a {@code sign} of −1 takes it away. */
  void addShift(double[] point, int sign, double[] bins) {
    if (point[parameter] == 0) {
      return;
    }
    double even = sign * even(point, 0);
    double odd = sign * point[parameter] / 2;
    for (int b = 0; b < bins.length; b++) {
      bins[b] += (even + odd) * up[b] + (even - odd) * down[b];
    }
  }

  /** The weights of up and down in the shift's first or second derivative. */
  double weightOfUp(double[] point, int order) {
    return even(point, order) + (order == 1 ? 0.5 : 0);
  }

  double weightOfDown(double[] point, int order) {
    return even(point, order) - (order == 1 ? 0.5 : 0);
  }

  /** Σ_b weights_b times the shift's slope in bin b. */
  double slopeAlong(double[] point, double[] weights) {
    double ups = 0;
    double downs = 0;
    for (int b = 0; b < weights.length; b++) {
      ups += weights[b] * up[b];
      downs += weights[b] * down[b];
    }
    double even = even(point, 1);
    return (even + 0.5) * ups + (even - 0.5) * downs;
  }

  /**
   * The shift is α (up − down) / 2 + p (up + down). This is p or a derivative of it: |α| / 2,
   * rounded between ±1 to α² (15 − 10α² + 3α⁴) / 16 in code 4p.
   */
  private double even(double[] point, int order) {
    double alpha = point[parameter];
    double odd = order == 0 ? alpha / 2 : order == 1 ? 0.5 : 0;
    double square = alpha * alpha;
    return kinked || square >= 1
        ? Math.copySign(1, alpha) * odd
        : switch (order) {
          case 0 -> square * (15 + square * (3 * square - 10)) / 16;
          case 1 -> alpha * (30 + square * (18 * square - 40)) / 16;
          default -> (30 + square * (90 * square - 120)) / 16;
        };
  }
}
