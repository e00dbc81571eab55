package hep.aida;

public interface ICloud2D extends IBaseHistogram {
  void fill(double x, double y, double weight);

  double valueX(int entry);

  double valueY(int entry);

  double weight(int entry);
}
