package hep.aida;

public interface IHistogramFactory {
  IHistogram1D createHistogram1D(String path, String title, double[] edges);

  IHistogram2D createHistogram2D(String path, String title, double[] xEdges, double[] yEdges);

  ICloud2D createCloud2D(String path, String title, int maxEntries);

  IHistogram1D createHistogram1D(String path, String title, int bins, double low, double high);

  IHistogram2D createHistogram2D(
      String path,
      String title,
      int xBins,
      double xLow,
      double xHigh,
      int yBins,
      double yLow,
      double yHigh);
}
