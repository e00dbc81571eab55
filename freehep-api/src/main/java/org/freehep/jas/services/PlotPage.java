package org.freehep.jas.services;

public interface PlotPage {

  void createRegions(int columns, int rows);

  PlotRegion region(int index);

  void showPage();
}
