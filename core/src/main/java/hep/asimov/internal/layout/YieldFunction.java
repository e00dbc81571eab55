package hep.asimov.internal.layout;

import hep.asimov.internal.formula.Formula;
import hep.asimov.internal.formula.Jet;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A process's λ_s(θ): its formula times the yield factors of its systematics. */
public final class YieldFunction {
  private final Formula formula;
  private final int[] variables;
  private final List<Systematic> systematics;
  private final int[] varied;

  YieldFunction(PhysicsProcess process, List<String> parameterNames) {
    formula = Formula.parse(process.yieldFormula());
    variables = formula.variables().stream().mapToInt(parameterNames::indexOf).toArray();
    systematics =
        process.systematics().stream()
            .filter(one -> one.yieldUp() != 1 || one.yieldDown() != 1)
            .toList();
    varied =
        systematics.stream().mapToInt(one -> parameterNames.indexOf(one.parameter())).toArray();
  }

  IntStream parameters() {
    return IntStream.concat(Arrays.stream(variables), Arrays.stream(varied));
  }

  /** Whether the formula is anything but a straight line in the named parameter. */
  boolean curvesIn(String parameter) {
    return formula.variables().contains(parameter) && !formula.linearIn(parameter);
  }

  public double value(double[] point) {
    double value = formula.value(Arrays.stream(variables).mapToDouble(i -> point[i]).toArray());
    for (int k = 0; k < varied.length; k++) {
      value *= factor(k, point)[0];
    }
    return value;
  }

  /** With derivatives in {@code size} variables, where {@code local} maps parameters to those. */
  Jet jet(double[] point, int[] local, int size) {
    Jet own =
        formula
            .jet(Arrays.stream(variables).mapToDouble(i -> point[i]).toArray())
            .embedded(Arrays.stream(variables).map(i -> local[i]).toArray(), size);
    if (varied.length == 0) {
      return own;
    }
    double product = 1;
    double[] first = new double[size];
    double[] second = new double[size];
    for (int k = 0; k < varied.length; k++) {
      double[] factor = factor(k, point);
      product *= factor[0];
      first[local[varied[k]]] = factor[1];
      second[local[varied[k]]] = factor[2];
    }
    double value = product;
    return own.times(
        Jet.of(
            value,
            size,
            i -> value * first[i],
            (i, j) -> i == j ? value * second[i] : value * first[i] * first[j]));
  }

  private double[] factor(int k, double[] point) {
    Systematic systematic = systematics.get(k);
    return new Interpolant(systematic.interpolation(), point[varied[k]])
        .apply(systematic.yieldUp(), systematic.yieldDown());
  }
}
