package hep.asimov.internal.train;

import hep.asimov.internal.train.network.Expression;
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
  /** The tilt is flat over this share of the reference at either end, where events are too few. */
  private static final double TAIL = 0.005;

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
    List<Expression> parts = new ArrayList<>(leading.stream().map(scores::of).toList());
    leading.stream().filter(Parameter::isPoi).forEach(poi -> parts.addAll(scores.nearNull(poi)));
    int exact = parts.size();
    parts.addAll(List.of(logRatios, logRatios.exp()));
    Expression unbounded = Expression.join(parts);
    double[][] values = pool.evaluate(unbounded);
    Expression functions = pool.trimmed(unbounded, values, TAIL);
    double[][] trimmed = pool.evaluate(functions);
    List<Tilt> tilts = new ArrayList<>();
    for (int s = 0; s < pool.processes(); s++) {
      double[] modelled = pool.modelled(values[exact + s]);
      double[] simulated = pool.simulated(s);
      double[] means = Pool.sums(simulated, trimmed);
      // What the scores lack in their tails, the bulk makes up for.
      for (int j = 0; j < exact; j++) {
        means[j] =
            Pool.sum(modelled, trimmed[j])
                + Pool.sum(simulated, values[j])
                - Pool.sum(modelled, values[j]);
      }
      tilts.add(
          Tilt.matching(modelled, trimmed, means, pool.samples.get(s).sample.effectiveSize()));
    }
    return new Calibration(
        logRatios.plus(Expression.join(tilts.stream().map(tilt -> tilt.of(functions)).toList())),
        IntStream.range(0, tilts.size()).filter(s -> !tilts.get(s).matched()).boxed().toList());
  }
}
