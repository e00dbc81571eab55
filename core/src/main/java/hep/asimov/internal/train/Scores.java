package hep.asimov.internal.train;

import hep.asimov.internal.train.network.Expression;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The scores ∂ log h / ∂θ of a channel, with h = Σ λ_s r_s. A fit sees the events only through
 * their sums, so these are the functions whose means the model must get right.
 */
final class Scores {
  /**
   * On the way from the null value to the generating one; at the null itself s / b has no bound.
   */
  private static final double NEAR_NULL = 0.1;

  /** Where negative yields all but cancel the rest, h is held at this share of Σ |λ_s| r_s. */
  private static final double LEAST_INTENSITY = 1e-3;

  private static final int MOST_NUISANCES = 6;

  /** Data that know less than this, in units of the constraint, leave a parameter where it is. */
  private static final double LEAST_INFORMATION = 0.05;

  /** d log h_s / dθ beside what the yield's formula gives: one column. */
  record Slope(String parameter, int process, Expression relative) {}

  private final Yields yields;
  private final Expression ratios;
  private final List<Slope> slopes;
  private final Expression intensity;

  Scores(Yields yields, Expression logRatios, List<Slope> slopes) {
    this.yields = yields;
    this.slopes = slopes;
    ratios = logRatios.exp();
    intensity = intensity(yields.generating());
  }

  /** h at the generating point. */
  Expression intensity() {
    return intensity;
  }

  Expression of(Parameter parameter) {
    Expression change = ratios.dot(yields.slopes(parameter, parameter.value()), 0);
    double[] nominal = yields.generating();
    for (Slope slope : slopes) {
      if (slope.parameter.equals(parameter.name())) {
        change =
            change.plus(
                ratios
                    .column(slope.process)
                    .times(slope.relative.scaled(nominal[slope.process], 0)));
      }
    }
    return change.over(intensity);
  }

  /** What q0 and limits rest on: the score near the null value, and the log-likelihood ratio. */
  List<Expression> nearNull(Parameter parameter) {
    double value = parameter.nullValue() + NEAR_NULL * (parameter.value() - parameter.nullValue());
    double[] there = yields.at(parameter, value);
    if (Arrays.equals(there, yields.generating())
        || !Arrays.stream(there).allMatch(Double::isFinite)) {
      return List.of();
    }
    Expression lower = intensity(there);
    return List.of(
        ratios.dot(yields.slopes(parameter, value), 0).over(lower), intensity.over(lower).log());
  }

  /** The parameters of interest, and then the few others that this channel measures best. */
  List<Parameter> leading(List<Parameter> parameters, Pool pool) {
    List<Parameter> leading =
        new ArrayList<>(parameters.stream().filter(Parameter::isPoi).toList());
    List<Parameter> others =
        parameters.stream().filter(one -> !one.isPoi() && !one.isFixed() && acts(one)).toList();
    if (others.isEmpty()) {
      return leading;
    }
    double[][] terms =
        pool.evaluate(
            Expression.join(
                others.stream()
                    .map(this::of)
                    .map(one -> one.times(one).times(intensity))
                    .toList()));
    double[] information = Pool.sums(pool.weights, terms);
    Arrays.setAll(
        information,
        i ->
            information[i]
                * others
                    .get(i)
                    .constraint()
                    .map(constraint -> Math.pow(constraint.width(others.get(i).value()), 2))
                    .orElse(Double.POSITIVE_INFINITY));
    IntStream.range(0, others.size())
        .filter(i -> information[i] > LEAST_INFORMATION)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -information[i]))
        .limit(MOST_NUISANCES)
        .forEach(i -> leading.add(others.get(i)));
    return leading;
  }

  private boolean acts(Parameter parameter) {
    return Arrays.stream(yields.slopes(parameter, parameter.value())).anyMatch(slope -> slope != 0)
        || slopes.stream().anyMatch(slope -> slope.parameter.equals(parameter.name()));
  }

  private Expression intensity(double[] lambdas) {
    double[] least = Arrays.stream(lambdas).map(one -> LEAST_INTENSITY * Math.abs(one)).toArray();
    return ratios.dot(lambdas, 0).max(ratios.dot(least, Double.MIN_NORMAL));
  }
}
