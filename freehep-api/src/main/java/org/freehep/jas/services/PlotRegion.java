package org.freehep.jas.services;

public interface PlotRegion {

  void showPlot(Plotter plotter);
}
