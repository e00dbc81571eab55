package hep.asimov.internal.fit;

import hep.asimov.fit.Minimizer;
import hep.asimov.fit.Minimum;
import hep.asimov.fit.Objective;

/** The built-in engine: a bounded Newton method with a trust region, on exact derivatives. */
public final class NewtonMinimizer implements Minimizer {
  @Override
  public String name() {
    return "builtin";
  }

  @Override
  public Minimum minimize(Objective objective, double[] start, boolean[] held) {
    return new NewtonFit(objective, start, held).run();
  }
}
