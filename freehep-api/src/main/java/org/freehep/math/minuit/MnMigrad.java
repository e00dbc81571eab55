package org.freehep.math.minuit;

public class MnMigrad extends MnApplication {
  public MnMigrad(FCNBase function, MnUserParameters parameters) {
    throw new UnsupportedOperationException();
  }

  public MnMigrad(FCNBase function, double[] values, double[] steps, int strategy) {
    throw new UnsupportedOperationException();
  }

  public MnMigrad(FCNBase function, MnUserParameterState state, MnStrategy strategy) {
    throw new UnsupportedOperationException();
  }
}
