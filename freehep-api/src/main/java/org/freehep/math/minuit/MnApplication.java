package org.freehep.math.minuit;

public abstract class MnApplication {
  MnApplication() {}

  public FunctionMinimum minimize() {
    throw new UnsupportedOperationException();
  }

  public FunctionMinimum minimize(int maxCalls, double tolerance) {
    throw new UnsupportedOperationException();
  }

  public MnUserCovariance covariance() {
    throw new UnsupportedOperationException();
  }

  public void setUseAnalyticalDerivatives(boolean use) {
    throw new UnsupportedOperationException();
  }

  public void setCheckAnalyticalDerivatives(boolean check) {
    throw new UnsupportedOperationException();
  }
}
