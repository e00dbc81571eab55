package hep.asimov.file.internal;

import hep.asimov.data.InputException;
import hep.asimov.model.Constraint;
import hep.asimov.model.Parameter;
import java.util.List;
import java.util.stream.IntStream;

/** The parameters that HistFactory gives each bin, with pyhf's names, ranges and widths. */
public final class BinParameters {
  private static final double LEAST = 1e-10;
  private static final double MOST = 10;

  private BinParameters() {}

  public static List<String> names(String name, int from, int bins) {
    return IntStream.range(from, from + bins).mapToObj(bin -> name(name, bin)).toList();
  }

  /** Gaussians of relative width √variance / count. A bin without an error is fixed. */
  public static List<Parameter> staterror(String name, double[] counts, double[] variances) {
    return IntStream.range(0, counts.length)
        .mapToObj(
            bin -> {
              double sigma = counts[bin] > 0 ? Math.sqrt(variances[bin]) / counts[bin] : 0;
              return constrained(
                      name(name, bin), Constraint.gaussian(sigma > 0 ? sigma : 1), sigma > 0)
                  .withGroup("staterror");
            })
        .toList();
  }

  /** Poisson constraints with tau = (count / error)². A bin without both is fixed. */
  public static List<Parameter> shapesys(String name, double[] counts, double[] errors) {
    return IntStream.range(0, counts.length)
        .mapToObj(
            bin -> {
              boolean floats = counts[bin] > 0 && errors[bin] > 0;
              double tau = floats ? Math.pow(counts[bin] / errors[bin], 2) : 1;
              return constrained(name(name, bin), Constraint.poisson(tau), floats)
                  .withGroup("shapesys");
            })
        .toList();
  }

  /** {@code earlier} may hold those that another channel has of the same name. */
  public static List<Parameter> shapefactor(String name, int bins, List<Parameter> earlier) {
    long elsewhere =
        earlier.stream()
            .map(Parameter::name)
            .filter(other -> other.startsWith(name + "["))
            .distinct()
            .count();
    if (elsewhere > 0 && elsewhere != bins) {
      throw new InputException(
          "this shapefactor has " + bins + " bins here, and " + elsewhere + " in another channel");
    }
    return names(name, 0, bins).stream()
        .map(one -> Parameter.of(one, 1).withRange(0, MOST))
        .toList();
  }

  private static Parameter constrained(String name, Constraint constraint, boolean floats) {
    Parameter parameter = Parameter.of(name, 1).withRange(LEAST, MOST).withConstraint(constraint);
    return floats ? parameter : parameter.asFixed();
  }

  private static String name(String name, int bin) {
    return name + "[" + bin + "]";
  }
}
