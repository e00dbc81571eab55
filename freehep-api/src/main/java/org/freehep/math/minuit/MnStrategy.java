package org.freehep.math.minuit;

public class MnStrategy {
  public MnStrategy(int level) {
    throw new UnsupportedOperationException();
  }
}
