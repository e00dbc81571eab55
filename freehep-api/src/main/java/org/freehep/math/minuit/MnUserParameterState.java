package org.freehep.math.minuit;

public class MnUserParameterState {
  MnUserParameterState() {}

  public boolean hasCovariance() {
    throw new UnsupportedOperationException();
  }

  public double value(String name) {
    throw new UnsupportedOperationException();
  }

  public double error(String name) {
    throw new UnsupportedOperationException();
  }
}
