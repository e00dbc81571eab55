package org.freehep.math.minuit;

public interface FCNGradientBase extends FCNBase {
  double[] gradient(double[] point);
}
