package hep.asimov.internal.compress;

import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Picks a few events of a pool, and positive weights, that satisfy linear equations. */
public final class EventChooser {
  private EventChooser() {}

  /**
   * At most {@code most} events, and no more than it takes to bring the residuals below {@code
   * enough}. {@code accuracy} is a guess at the error that will be left.
   */
  static Events choose(
      ModelLayout layout,
      List<ProbeMeasurement> measurements,
      int most,
      double accuracy,
      double enough) {
    Events drawn = measurements.get(measurements.size() - 1).pool().toEvents();
    // An event of negative weight is as good a candidate as any.
    Events pool = new Events(drawn.columns, Arrays.stream(drawn.weights).map(Math::abs).toArray());
    WeightEquations equations = new WeightEquations(layout, pool, accuracy);
    measurements.forEach(equations::add);
    return choose(pool, equations.rows, equations.targets, most, enough);
  }

  /** A row has an entry for each event, times its weight in the pool. The rows are used up. */
  public static Events choose(
      Events pool, List<double[]> rows, List<Double> targets, int most, double enough) {
    LeadingEquations leading = new LeadingEquations(rows, targets);
    double[] factors = {};
    int solved = 0;
    for (int wanted = 1; ; wanted = Math.min(most, solved + 1 + solved / 6)) {
      boolean more = true;
      while (more
          && leading.rows.size() < most
          && (leading.rows.size() < wanted || leading.expectedResidual() > enough)) {
        more = leading.advance();
      }
      int size = leading.rows.size();
      Optional<double[]> found = solve(leading, size);
      if (found.isEmpty()) {
        // The pool lacks the rare events that the last equations need.
        while (found.isEmpty() && (size = size * 4 / 5) > solved) {
          found = solve(leading, size);
        }
        return weighted(pool, found.orElse(factors));
      }
      factors = found.orElseThrow();
      solved = size;
      if (!more || size == most || leading.residual(factors) <= enough) {
        return weighted(pool, factors);
      }
    }
  }

  private static Optional<double[]> solve(LeadingEquations leading, int size) {
    return NonNegativeFit.solve(leading.rows.subList(0, size), leading.targets.subList(0, size));
  }

  private static Events weighted(Events pool, double[] factors) {
    int[] rows =
        IntStream.range(0, Math.min(factors.length, pool.rows()))
            .filter(row -> factors[row] > 0)
            .toArray();
    double[] weights =
        Arrays.stream(rows).mapToDouble(row -> factors[row] * pool.weights[row]).toArray();
    double total = Arrays.stream(weights).sum();
    return new Events(
        pool.columns.select(rows), Arrays.stream(weights).map(weight -> weight / total).toArray());
  }
}
