package hep.aida;

public interface IHistogram2D extends IBaseHistogram {
  void fill(double x, double y, double weight);

  IAxis xAxis();

  IAxis yAxis();

  double binHeight(int x, int y);

  double binError(int x, int y);

  double meanX();

  double meanY();

  int binEntries(int x, int y);
}
