package hep.aida;

public interface IAxis {
  int bins();

  double binLowerEdge(int bin);

  double binUpperEdge(int bin);
}
