package org.freehep.jas.services;

public interface PlotFactory {

  Plotter createPlotterFor(Class<?> type);

  PlotPage createPage(String name);
}
