package hep.asimov.internal.layout;

import hep.asimov.model.Interpolation;

/** A systematic's factor on the yield. */
record YieldFactor(int parameter, InterpolatedFactor factor) implements Effect {
  @Override
  public String target() {
    return "the yield";
  }

  @Override
  public boolean isInterpolated() {
    return true;
  }

  @Override
  public boolean hasKink() {
    return factor.kind != Interpolation.POLYEXP;
  }

  /** Up and down lie on the same side of 1. */
  @Override
  public boolean isCurved() {
    return (factor.up - 1) * (factor.down - 1) > 0;
  }
}
