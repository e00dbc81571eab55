package org.freehep.math.minuit;

public interface FCNBase {
  double valueOf(double[] point);
}
