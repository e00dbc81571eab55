package org.freehep.math.minuit;

public class FunctionMinimum {
  FunctionMinimum() {}

  public boolean isValid() {
    throw new UnsupportedOperationException();
  }

  public double fval() {
    throw new UnsupportedOperationException();
  }

  public double edm() {
    throw new UnsupportedOperationException();
  }

  public MnUserParameters userParameters() {
    throw new UnsupportedOperationException();
  }

  public MnUserParameterState userState() {
    throw new UnsupportedOperationException();
  }
}
