package org.freehep.jas.services;

public interface Plotter {

  int NORMAL = 0;

  int OVERLAY = 1;

  void plot(Object data, int mode);
}
