package org.freehep.math.minuit;

public class MnUserCovariance {
  MnUserCovariance() {}

  public double get(int row, int column) {
    throw new UnsupportedOperationException();
  }
}
