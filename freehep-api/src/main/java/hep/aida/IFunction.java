package hep.aida;

public interface IFunction {
  void setTitle(String title);

  IAnnotation annotation();

  double value(double[] point);
}
