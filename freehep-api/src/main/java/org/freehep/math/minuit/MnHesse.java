package org.freehep.math.minuit;

public class MnHesse {
  public MnHesse() {
    throw new UnsupportedOperationException();
  }

  public MnHesse(int strategy) {
    throw new UnsupportedOperationException();
  }

  public MnUserParameterState calculate(FCNBase function, MnUserParameters parameters) {
    throw new UnsupportedOperationException();
  }

  public MnUserParameterState calculate(FCNBase function, double[] values, double[] steps) {
    throw new UnsupportedOperationException();
  }
}
