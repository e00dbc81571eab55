package hep.aida;

public interface IFunction {
  void setTitle(String title);

  IAnnotation annotation();

  double value(double[] point);

  String title();

  int dimension();

  boolean isEqual(IFunction other);

  double[] gradient(double[] point);

  boolean providesGradient();

  String variableName(int index);

  String[] variableNames();

  void setParameters(double[] values);

  double[] parameters();

  int numberOfParameters();

  String[] parameterNames();

  void setParameter(String name, double value);

  double parameter(String name);

  int indexOfParameter(String name);

  String codeletString();

  String normalizationParameter();
}
