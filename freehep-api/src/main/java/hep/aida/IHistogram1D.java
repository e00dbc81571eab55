package hep.aida;

public interface IHistogram1D extends IBaseHistogram {
  void fill(double x, double weight);

  IAxis axis();

  int binEntries(int bin);

  double binHeight(int bin);

  double binError(int bin);

  double mean();

  double rms();
}
