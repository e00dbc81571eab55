package hep.asimov.minuit;

import hep.asimov.fit.Objective;
import hep.asimov.internal.formula.Formula;
import hep.asimov.internal.formula.Jet;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;

/** A smooth formula, plus a multiple of the absolute value of each parameter. */
class FormulaObjective implements Objective {
  private final Formula formula;
  private final List<Parameter> parameters;
  private final int[] indices;
  private final double[] kinks;

  FormulaObjective(String text, Parameter... parameters) {
    formula = Formula.parse(text);
    this.parameters = List.of(parameters);
    List<String> names = this.parameters.stream().map(Parameter::name).toList();
    indices = formula.variables().stream().mapToInt(names::indexOf).toArray();
    kinks = new double[parameters.length];
  }

  FormulaObjective withKink(int parameter, double slope) {
    kinks[parameter] = slope;
    return this;
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public boolean hasKink(int parameter) {
    return kinks[parameter] != 0;
  }

  @Override
  public double value(double[] point) {
    double value = formula.value(arguments(point));
    for (int i = 0; i < point.length; i++) {
      value += kinks[i] * Math.abs(point[i]);
    }
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }

  @Override
  public double[] gradient(double[] point) {
    Jet jet = formula.jet(arguments(point));
    double[] gradient = new double[point.length];
    Arrays.setAll(gradient, i -> kinks[i] * Math.copySign(1, point[i]));
    for (int a = 0; a < indices.length; a++) {
      gradient[indices[a]] += jet.slope(a);
    }
    return gradient;
  }

  @Override
  public double[][] hessian(double[] point) {
    Jet jet = formula.jet(arguments(point));
    double[][] hessian = new double[point.length][point.length];
    for (int a = 0; a < indices.length; a++) {
      for (int b = 0; b < indices.length; b++) {
        hessian[indices[a]][indices[b]] = jet.curvature(a, b);
      }
    }
    return hessian;
  }

  private double[] arguments(double[] point) {
    return Arrays.stream(indices).mapToDouble(i -> point[i]).toArray();
  }
}
