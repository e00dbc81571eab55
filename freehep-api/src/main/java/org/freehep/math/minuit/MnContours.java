package org.freehep.math.minuit;

import java.util.List;

public class MnContours {
  public MnContours(FCNBase function, FunctionMinimum minimum) {
    throw new UnsupportedOperationException();
  }

  public List<Point> points(int x, int y, double errorDefinition, int points) {
    throw new UnsupportedOperationException();
  }
}
