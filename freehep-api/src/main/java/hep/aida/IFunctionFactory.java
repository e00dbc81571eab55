package hep.aida;

public interface IFunctionFactory {
  IFunction createFunctionFromScript(
      String path, int dimension, String expression, String parameters, String description);
}
