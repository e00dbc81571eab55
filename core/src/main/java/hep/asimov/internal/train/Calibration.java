package hep.asimov.internal.train;

import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tilts each process's ratio until the reweighted reference has the same means as the process's own
 * held-out events, in the ratios, their logarithms and the scores. Equal means of the scores are
 * the condition for a fit to the simulation to return the generating point.
 *
 * @param logRatios a column for each process; each ratio averages to 1 over the reference
 * @param unmatched the processes whose means could not be reached
 */
record Calibration(Expression logRatios, List<Integer> unmatched) {
  /** The networks as they are: with the reference the sum of all classes, r_s ∝ softmax_s. */
  static Calibration none(Expression logits, Pool pool) {
    double[] ones = new double[logits.width];
    Arrays.fill(ones, 1);
    Expression odds = logits.exp();
    Expression shares = odds.over(odds.dot(ones, 0));
    double[] sums = Pool.sums(pool.weights, pool.evaluate(shares));
    return new Calibration(
        Expression.join(
                IntStream.range(0, pool.processes())
                    .mapToObj(s -> shares.column(s).scaled(1 / sums[s], 0))
                    .toList())
            .log(),
        List.of());
  }

  /** The tilt changes the scores a little, so it pays to repeat this. */
  Calibration refined(Pool pool, Scores scores, List<Parameter> leading) {
    List<Expression> parts = new ArrayList<>(List.of(logRatios, logRatios.exp()));
    for (Parameter parameter : leading) {
      parts.add(scores.of(parameter));
      if (parameter.isPoi()) {
        parts.addAll(scores.nearNull(parameter));
      }
    }
    Expression unbounded = Expression.join(parts);
    double[][] values = pool.evaluate(unbounded);
    Expression functions = pool.bounded(unbounded, values);
    List<Tilt> tilts =
        IntStream.range(0, pool.processes())
            .mapToObj(
                s ->
                    Tilt.matching(
                        pool.modelled(values[s]),
                        values,
                        Pool.sums(pool.simulated(s), values),
                        pool.samples.get(s).sample.effectiveSize()))
            .toList();
    return new Calibration(
        logRatios.plus(Expression.join(tilts.stream().map(tilt -> tilt.of(functions)).toList())),
        IntStream.range(0, tilts.size()).filter(s -> !tilts.get(s).matched()).boxed().toList());
  }
}
