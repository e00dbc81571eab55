package org.freehep.math.minuit;

public class MnMinos {
  public MnMinos(FCNBase function, FunctionMinimum minimum) {
    throw new UnsupportedOperationException();
  }

  public MinosError minos(int parameter) {
    throw new UnsupportedOperationException();
  }

  public double lower(int parameter) {
    throw new UnsupportedOperationException();
  }

  public double upper(int parameter) {
    throw new UnsupportedOperationException();
  }
}
