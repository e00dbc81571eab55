package org.freehep.math.minuit;

public class Point {
  public double first;

  public double second;

  Point() {}
}
