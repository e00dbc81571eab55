package hep.aida.ref.histogram;

import hep.aida.IAxis;
import hep.aida.IHistogram2D;

public abstract class Histogram2D implements IHistogram2D {

  private Histogram2D() {}

  public abstract void initHistogram2D(IAxis x, IAxis y, String options);

  public abstract void setContents(
      double[][] heights,
      double[][] errors,
      int[][] entries,
      double[][] xMeans,
      double[][] xSpreads,
      double[][] yMeans,
      double[][] ySpreads);
}
