package hep.asimov.aida;

import hep.aida.IAnnotation;
import hep.aida.IFunction;
import hep.aida.ref.Annotation;
import hep.asimov.data.InputException;
import hep.asimov.fit.Objective;
import hep.asimov.internal.Names;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A likelihood as an AIDA function, on the scale of −2 log L. Some of the model's parameters are
 * the function's variables, which an optimiser varies and a plotter draws; the others are its
 * parameters, held at their generating values until they are set. Nothing is profiled.
 *
 * <pre>{@code
 * optimizer.setFunction(AidaFunction.of(analysis.likelihood()));
 * region.plot(AidaFunction.of(analysis.likelihood(), "mu"));
 * }</pre>
 *
 * <p>Functions of one likelihood take turns with it, so a plot may repaint during a fit.
 */
public final class AidaFunction implements IFunction {
  /**
   * Where the likelihood is not defined, the value is at least this, and falls towards the
   * generating point. A fit that ends at such a value has failed.
   */
  public static final double INFEASIBLE = 1e9;

  private static final double FARTHEST = 1e100;

  private final Objective objective;
  private final List<String> names;
  private final int[] variables;
  private final int[] held;
  private final double[] generating;
  private final double[] values;
  private final IAnnotation annotation = new Annotation();
  private volatile String title;

  private AidaFunction(Objective objective, List<String> variableNames) {
    this.objective = objective;
    names = objective.parameters().stream().map(Parameter::name).toList();
    Names.requireDistinct("variable", variableNames);
    variables =
        variableNames.stream().mapToInt(name -> Names.parameterIndex("", name, names)).toArray();
    held =
        IntStream.range(0, names.size())
            .filter(i -> !variableNames.contains(names.get(i)))
            .toArray();
    generating = objective.parameters().stream().mapToDouble(Parameter::value).toArray();
    values = generating.clone();
    title = "t(" + String.join(", ", variableNames) + ")";
  }

  /** A function of all the floating parameters, in the model's order. */
  public static AidaFunction of(Objective objective) {
    return new AidaFunction(
        objective,
        objective.parameters().stream().filter(p -> !p.isFixed()).map(Parameter::name).toList());
  }

  /**
   * A function of these parameters, in this order. A plotter needs exactly one.
   *
   * @throws InputException if the model has no such parameter
   */
  public static AidaFunction of(Objective objective, String... variables) {
    return variables.length == 0 ? of(objective) : new AidaFunction(objective, List.of(variables));
  }

  /** Always finite; see {@link #INFEASIBLE}. */
  @Override
  public double value(double[] x) {
    synchronized (objective) {
      double[] point = point(x);
      double value = likelihood(point);
      return Double.isFinite(value)
          ? value
          : INFEASIBLE
              * (1 + Arrays.stream(variables).mapToDouble(i -> Math.abs(away(point, i))).sum());
    }
  }

  /** The exact derivatives by the variables. */
  @Override
  public double[] gradient(double[] x) {
    synchronized (objective) {
      double[] point = point(x);
      if (Double.isFinite(likelihood(point))) {
        return pick(objective.gradient(point), variables);
      }
      return Arrays.stream(variables)
          .mapToDouble(i -> INFEASIBLE * Math.signum(away(point, i)))
          .toArray();
    }
  }

  /**
   * False, although {@link #gradient} works: given a gradient, Minuit sees no slope in a variable
   * that starts at 0, as most nuisance parameters do.
   */
  @Override
  public boolean providesGradient() {
    return false;
  }

  @Override
  public int dimension() {
    return variables.length;
  }

  @Override
  public String variableName(int index) {
    return names.get(variables[index]);
  }

  @Override
  public String[] variableNames() {
    return Arrays.stream(variables).mapToObj(names::get).toArray(String[]::new);
  }

  @Override
  public int numberOfParameters() {
    return held.length;
  }

  @Override
  public String[] parameterNames() {
    return Arrays.stream(held).mapToObj(names::get).toArray(String[]::new);
  }

  /** −1 if there is none of that name. */
  @Override
  public int indexOfParameter(String name) {
    return Arrays.asList(parameterNames()).indexOf(name);
  }

  @Override
  public double[] parameters() {
    synchronized (objective) {
      return pick(values, held);
    }
  }

  @Override
  public double parameter(String name) {
    return parameters()[requireParameter(name)];
  }

  @Override
  public void setParameters(double[] parameters) {
    synchronized (objective) {
      place(parameters, held, values, "parameters");
    }
  }

  @Override
  public void setParameter(String name, double value) {
    synchronized (objective) {
      values[held[requireParameter(name)]] = value;
    }
  }

  @Override
  public boolean isEqual(IFunction other) {
    return other instanceof AidaFunction function
        && objective.equals(function.objective)
        && Arrays.equals(variables, function.variables)
        && Arrays.equals(parameters(), function.parameters());
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public void setTitle(String title) {
    this.title = title;
  }

  @Override
  public IAnnotation annotation() {
    return annotation;
  }

  /** Only a name: the function holds events, so AIDA cannot make it anew from a text. */
  @Override
  public String codeletString() {
    return "codelet:" + AidaFunction.class.getName() + ":classPath:";
  }

  /** Empty, since a likelihood has none. */
  @Override
  public String normalizationParameter() {
    return "";
  }

  private double[] point(double[] x) {
    double[] point = values.clone();
    place(x, variables, point, "variables");
    return point;
  }

  private double likelihood(double[] point) {
    return Arrays.stream(point).allMatch(Double::isFinite)
        ? objective.value(point)
        : Double.POSITIVE_INFINITY;
  }

  private double away(double[] point, int i) {
    double distance = point[i] - generating[i];
    return Double.isNaN(distance) ? 0 : Math.max(-FARTHEST, Math.min(FARTHEST, distance));
  }

  private int requireParameter(String name) {
    int index = indexOfParameter(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          title + " has no parameter '" + name + "'; it has " + Arrays.toString(parameterNames()));
    }
    return index;
  }

  private void place(double[] given, int[] places, double[] point, String kind) {
    if (given.length != places.length) {
      throw new IllegalArgumentException(
          title + " has " + places.length + " " + kind + ", not " + given.length);
    }
    for (int i = 0; i < places.length; i++) {
      point[places[i]] = given[i];
    }
  }

  private static double[] pick(double[] point, int[] places) {
    return Arrays.stream(places).mapToDouble(i -> point[i]).toArray();
  }
}
