package hep.aida;

public interface IDataPointSet {
  String title();

  IAnnotation annotation();

  int dimension();

  int size();

  IDataPoint addPoint();

  IDataPoint point(int index);

  void setTitle(String title);

  void clear();
}
