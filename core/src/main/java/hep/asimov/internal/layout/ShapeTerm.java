package hep.asimov.internal.layout;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.ShapeRatios;
import hep.asimov.model.Interpolation;

/** One shape systematic of one process. */
public record ShapeTerm(
    int parameter, Interpolation interpolation, RatioSource up, RatioSource down)
    implements Effect {
  @Override
  public String target() {
    return "the shape";
  }

  @Override
  public boolean isInterpolated() {
    return true;
  }

  @Override
  public boolean hasKink() {
    return interpolation != Interpolation.POLYEXP;
  }

  /** {@code compact} keeps ratios of single precision so. */
  ShapeRatios variation(double[] ups, double[] downs, Columns events, boolean compact) {
    if (interpolation == Interpolation.LINEAR) {
      return ShapeRatios.of(ups, downs, ups, downs, false);
    }
    requirePositive(up, ups, events);
    requirePositive(down, downs, events);
    boolean single =
        compact
            && ups.length == ShapeRatios.SINGLE_LENGTH
            && isSingle(up, ups)
            && isSingle(down, downs);
    return KernelChoice.BEST.withLogarithms(ups, downs, single);
  }

  private static boolean isSingle(RatioSource source, double[] values) {
    double allowed = source.ratio().isSinglePrecision() ? 1e-7 : 0;
    for (double value : values) {
      if (!(Math.abs((float) value - value) <= allowed * Math.abs(value))) {
        return false;
      }
    }
    return true;
  }

  private static void requirePositive(RatioSource source, double[] values, Columns events) {
    for (int row = 0; row < events.rows(); row++) {
      if (values[row] <= 0) {
        throw new InputException(
            events.place(row)
                + ": "
                + source.role()
                + " is "
                + Numbers.show(values[row])
                + ", but it must be positive unless the interpolation is linear");
      }
    }
  }
}
