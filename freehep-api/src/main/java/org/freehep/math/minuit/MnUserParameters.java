package org.freehep.math.minuit;

public class MnUserParameters {
  public MnUserParameters() {
    throw new UnsupportedOperationException();
  }

  public void add(String name, double value, double step) {
    throw new UnsupportedOperationException();
  }

  public void fix(String name) {
    throw new UnsupportedOperationException();
  }

  public void setValue(String name, double value) {
    throw new UnsupportedOperationException();
  }

  public void setLimits(String name, double lower, double upper) {
    throw new UnsupportedOperationException();
  }

  public void setLowerLimit(String name, double lower) {
    throw new UnsupportedOperationException();
  }

  public void setUpperLimit(String name, double upper) {
    throw new UnsupportedOperationException();
  }

  public int variableParameters() {
    throw new UnsupportedOperationException();
  }

  public double value(String name) {
    throw new UnsupportedOperationException();
  }

  public double error(String name) {
    throw new UnsupportedOperationException();
  }
}
