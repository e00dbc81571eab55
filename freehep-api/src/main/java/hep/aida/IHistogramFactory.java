package hep.aida;

public interface IHistogramFactory {
  IHistogram1D createHistogram1D(String path, String title, double[] edges);

  IHistogram2D createHistogram2D(String path, String title, double[] xEdges, double[] yEdges);

  ICloud2D createCloud2D(String path, String title, int maxEntries);
}
