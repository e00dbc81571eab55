package hep.aida;

public interface IAxis {
  int bins();

  int coordToIndex(double value);

  double binLowerEdge(int bin);

  double binUpperEdge(int bin);

  boolean isFixedBinning();
}
