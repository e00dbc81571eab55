package org.freehep.math.minuit;

import java.util.List;

public class MnScan extends MnApplication {
  public MnScan(FCNBase function, MnUserParameters parameters) {
    throw new UnsupportedOperationException();
  }

  public List<Point> scan(int parameter, int points, double from, double to) {
    throw new UnsupportedOperationException();
  }
}
