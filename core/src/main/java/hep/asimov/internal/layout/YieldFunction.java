package hep.asimov.internal.layout;

import hep.asimov.internal.formula.Formula;
import hep.asimov.internal.formula.Jet;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A process's λ_s(θ): its formula times the yield factors of its systematics. */
public final class YieldFunction {
  private final Formula formula;
  private final int[] variables;
  private final InterpolatedFactor[] factors;
  private final List<Effect> effects = new ArrayList<>();

  /** The parameter of each yield factor. */
  final int[] varied;

  YieldFunction(String text, List<Systematic> systematics, List<String> parameterNames) {
    formula = Formula.parse(text);
    variables = formula.variables().stream().mapToInt(parameterNames::indexOf).toArray();
    List<Systematic> scaling =
        systematics.stream().filter(one -> one.yieldUp() != 1 || one.yieldDown() != 1).toList();
    factors =
        scaling.stream()
            .map(one -> new InterpolatedFactor(one.interpolation(), one.yieldUp(), one.yieldDown()))
            .toArray(InterpolatedFactor[]::new);
    varied = scaling.stream().mapToInt(one -> parameterNames.indexOf(one.parameter())).toArray();
    for (int k = 0; k < variables.length; k++) {
      effects.add(
          new Effect.InFormula(variables[k], !formula.linearIn(formula.variables().get(k))));
    }
    for (int k = 0; k < varied.length; k++) {
      effects.add(new YieldFactor(varied[k], factors[k]));
    }
  }

  IntStream formulaParameters() {
    return Arrays.stream(variables);
  }

  IntStream parameters() {
    return IntStream.concat(Arrays.stream(variables), Arrays.stream(varied));
  }

  Stream<Effect> effects() {
    return effects.stream();
  }

  /** Whether the formula is anything but a straight line in the parameter. */
  public boolean isCurvedIn(int parameter) {
    return effects.contains(new Effect.InFormula(parameter, true));
  }

  public double value(double[] point) {
    double value = formula.value(arguments(point));
    for (int k = 0; k < varied.length; k++) {
      value *= factors[k].value(point[varied[k]]);
    }
    return value;
  }

  /**
   * Returns the product of the yield factors, and writes each one's relative slope and curvature.
   */
  double factors(double[] point, double[] slopes, double[] curvatures) {
    double product = 1;
    for (int k = 0; k < varied.length; k++) {
      product *= factors[k].value(point[varied[k]], slopes, curvatures, k);
    }
    return product;
  }

  /** As {@link #jet}, without the yield factors. */
  Jet formulaJet(double[] point, int[] local, int size) {
    int[] places = new int[variables.length];
    for (int k = 0; k < places.length; k++) {
      places[k] = local[variables[k]];
    }
    return formula.jet(arguments(point)).embedded(places, size);
  }

  /** With derivatives in {@code size} variables, where {@code local} maps parameters to those. */
  Jet jet(double[] point, int[] local, int size) {
    Jet own = formulaJet(point, local, size);
    if (varied.length == 0) {
      return own;
    }
    double product = 1;
    double[] first = new double[size];
    double[] second = new double[size];
    for (int k = 0; k < varied.length; k++) {
      product *= factors[k].value(point[varied[k]], first, second, local[varied[k]]);
    }
    double value = product;
    return own.times(
        Jet.of(
            value,
            size,
            i -> value * first[i],
            (i, j) -> i == j ? value * second[i] : value * first[i] * first[j]));
  }

  private double[] arguments(double[] point) {
    double[] arguments = new double[variables.length];
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = point[variables[k]];
    }
    return arguments;
  }
}
