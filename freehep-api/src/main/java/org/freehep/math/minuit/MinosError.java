package org.freehep.math.minuit;

public class MinosError {
  MinosError() {}

  public boolean isValid() {
    throw new UnsupportedOperationException();
  }

  public double lower() {
    throw new UnsupportedOperationException();
  }

  public double upper() {
    throw new UnsupportedOperationException();
  }
}
