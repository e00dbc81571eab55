package hep.aida;

public interface IMeasurement {
  double value();

  double errorPlus();

  double errorMinus();

  void setValue(double value);

  void setErrorPlus(double error);

  void setErrorMinus(double error);
}
