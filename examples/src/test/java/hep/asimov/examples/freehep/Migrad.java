package hep.asimov.examples.freehep;

import hep.asimov.fit.Objective;
import hep.asimov.minuit.MinuitFunction;
import org.freehep.math.minuit.MnMigrad;

/** A fit by the real Minuit, in plain values. */
final class Migrad {
  private Migrad() {}

  static double best(Objective likelihood, String parameter) {
    MinuitFunction function = MinuitFunction.of(likelihood);
    return new MnMigrad(function, function.parameters())
        .minimize()
        .userParameters()
        .value(parameter);
  }
}
