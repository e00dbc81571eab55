package hep.asimov.minuit;

import hep.asimov.fit.Objective;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.MnUserParameters;

/**
 * A likelihood as a FreeHEP Minuit function, with error definition 1. Use it from one thread at a
 * time. The objective may be that of the Asimov sample or of the observed data.
 *
 * <pre>{@code
 * MinuitFunction function = MinuitFunction.of(objective);
 * FunctionMinimum minimum = new MnMigrad(function, function.parameters()).minimize();
 * }</pre>
 */
public final class MinuitFunction implements FCNBase {
  /**
   * Where the likelihood is not defined, the value is at least this, and falls towards the
   * generating point. A fit that ends at such a value has failed, whatever Minuit says.
   */
  public static final double INFEASIBLE = 1e9;

  private static final double STEEPEST = 1e12;

  private final Objective objective;
  private final double[] generating;
  private final double[] steps;

  private MinuitFunction(Objective objective) {
    this.objective = objective;
    List<Parameter> parameters = objective.parameters();
    generating = parameters.stream().mapToDouble(Parameter::value).toArray();
    double[][] hessian =
        Double.isFinite(objective.value(generating))
            ? objective.hessian(generating)
            : new double[generating.length][generating.length];
    steps = new double[generating.length];
    Arrays.setAll(steps, i -> step(objective, i, hessian[i][i]));
  }

  public static MinuitFunction of(Objective objective) {
    return new MinuitFunction(objective);
  }

  /** A new set with the names, generating values, steps and limits; fixed ones are fixed. */
  public MnUserParameters parameters() {
    MnUserParameters result = new MnUserParameters();
    for (int i = 0; i < steps.length; i++) {
      Parameter parameter = objective.parameters().get(i);
      String name = parameter.name();
      result.add(name, parameter.value(), steps[i]);
      if (Double.isFinite(parameter.lower()) && Double.isFinite(parameter.upper())) {
        result.setLimits(name, parameter.lower(), parameter.upper());
      } else if (Double.isFinite(parameter.lower())) {
        result.setLowerLimit(name, parameter.lower());
      } else if (Double.isFinite(parameter.upper())) {
        result.setUpperLimit(name, parameter.upper());
      }
      if (parameter.isFixed()) {
        result.fix(name);
      }
    }
    return result;
  }

  /** Always finite. */
  @Override
  public double valueOf(double[] point) {
    double value = value(point);
    if (Double.isFinite(value)) {
      return value;
    }
    double penalty = INFEASIBLE;
    for (int i = 0; i < point.length; i++) {
      penalty += Math.pow(stepsAway(point, i), 2);
    }
    return penalty;
  }

  /**
   * The same function with its exact gradient: one finite entry for each parameter, fixed ones
   * included. It saves calls when there are many parameters, but older releases of Minuit then see
   * no slope in a parameter that starts at 0 or in the middle of its range. Start elsewhere, and
   * call {@code setCheckAnalyticalDerivatives(false)}: the check gives false alarms at limits.
   */
  public FCNGradientBase withGradient() {
    return new FCNGradientBase() {
      @Override
      public double valueOf(double[] point) {
        return MinuitFunction.this.valueOf(point);
      }

      @Override
      public double[] gradient(double[] point) {
        return slopes(point);
      }
    };
  }

  private double[] slopes(double[] point) {
    if (Double.isFinite(value(point))) {
      return Arrays.stream(objective.gradient(point)).map(MinuitFunction::finite).toArray();
    }
    double[] gradient = new double[point.length];
    Arrays.setAll(gradient, i -> 2 * stepsAway(point, i) / steps[i]);
    return gradient;
  }

  private double value(double[] point) {
    if (point.length != steps.length) {
      throw new IllegalArgumentException(
          "the function has " + steps.length + " parameters, not " + point.length);
    }
    return Arrays.stream(point).allMatch(Double::isFinite)
        ? objective.value(point)
        : Double.POSITIVE_INFINITY;
  }

  private double stepsAway(double[] point, int i) {
    return finite((point[i] - generating[i]) / steps[i]);
  }

  private static double finite(double value) {
    if (Double.isInfinite(value)) {
      return Math.copySign(STEEPEST, value);
    }
    return Double.isNaN(value) ? 0 : Math.max(-1e100, Math.min(1e100, value));
  }

  /** The error with all other parameters held, where the curvature gives one. */
  private static double step(Objective objective, int index, double curvature) {
    Parameter parameter = objective.parameters().get(index);
    double error = Math.sqrt(2 / curvature);
    boolean onBound =
        parameter.value() == parameter.lower() || parameter.value() == parameter.upper();
    double natural = Box.naturalScale(objective, index, parameter.value());
    // On a bound the curvature may be singular, as that of sqrt(mu) is.
    return error > (onBound ? 1e-4 * natural : 0) && Double.isFinite(error)
        ? Math.min(error, (parameter.upper() - parameter.lower()) / 4)
        : natural / 10;
  }
}
