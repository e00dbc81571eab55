package hep.asimov.internal.train;

import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.Quantiles;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of all nominal samples, one process after another. Those of positive weight are the
 * reference, in which each process has about the same share.
 */
final class Pool {
  final List<FoldedSample> samples;

  /** The reference's weights ω, which sum to 1; 0 for a simulated weight below 0. */
  final double[] weights;

  private final int[] starts;

  Pool(List<FoldedSample> samples) {
    this.samples = samples;
    weights = weightsOf(samples.stream().map(one -> one.sample).toList());
    starts = new int[samples.size() + 1];
    for (int s = 0; s < samples.size(); s++) {
      starts[s + 1] = starts[s] + samples.get(s).rows();
    }
  }

  static double[] weightsOf(List<SimulatedSample> samples) {
    double[] positive =
        samples.stream()
            .flatMapToDouble(one -> Arrays.stream(one.shares()))
            .map(share -> Math.max(0, share))
            .toArray();
    double sum = Arrays.stream(positive).sum();
    return Arrays.stream(positive).map(weight -> weight / sum).toArray();
  }

  /** By input and row. */
  static float[][] inputsOf(List<SimulatedSample> samples) {
    int rows = samples.stream().mapToInt(SimulatedSample::rows).sum();
    float[][] inputs = new float[samples.get(0).inputs().length][rows];
    int start = 0;
    for (SimulatedSample sample : samples) {
      for (int j = 0; j < inputs.length; j++) {
        System.arraycopy(sample.inputs()[j], 0, inputs[j], start, sample.rows());
      }
      start += sample.rows();
    }
    return inputs;
  }

  int rows() {
    return weights.length;
  }

  int processes() {
    return samples.size();
  }

  /** By column and row. */
  double[][] evaluate(Expression expression) {
    double[][] values = new double[expression.width][rows()];
    for (int s = 0; s < processes(); s++) {
      double[][] own = samples.get(s).evaluate(expression);
      for (int c = 0; c < values.length; c++) {
        System.arraycopy(own[c], 0, values[c], starts[s], own[c].length);
      }
    }
    return values;
  }

  /** The expression, held within the range that it has on the simulation. */
  Expression bounded(Expression expression, double[][] values) {
    return expression.clamp(
        Arrays.stream(values).mapToDouble(one -> Arrays.stream(one).min().orElseThrow()).toArray(),
        Arrays.stream(values).mapToDouble(one -> Arrays.stream(one).max().orElseThrow()).toArray());
  }

  /** The expression, held within the range that leaves out a share of the reference at each end. */
  Expression trimmed(Expression expression, double[][] values, double share) {
    List<double[]> ends =
        Arrays.stream(values)
            .parallel()
            .map(column -> new Quantiles(row -> column[row], weights))
            .map(quantiles -> new double[] {quantiles.at(share), quantiles.at(1 - share)})
            .toList();
    return expression.clamp(
        ends.stream().mapToDouble(pair -> pair[0]).toArray(),
        ends.stream().mapToDouble(pair -> pair[1]).toArray());
  }

  /** For each row, its share of the process as simulated: 0 for another process's. */
  double[] simulated(int process) {
    double[] shares = new double[rows()];
    double[] own = samples.get(process).shares;
    System.arraycopy(own, 0, shares, starts[process], own.length);
    return shares;
  }

  /** For each row, its share of a process as modelled: ω r, not normalised again. */
  double[] modelled(double[] logRatios) {
    double[] shares = new double[rows()];
    Arrays.setAll(shares, row -> weights[row] * Math.exp(logRatios[row]));
    return shares;
  }

  /** Σ weight × value. */
  static double sum(double[] weights, double[] values) {
    double sum = 0;
    for (int row = 0; row < weights.length; row++) {
      sum += weights[row] * values[row];
    }
    return sum;
  }

  static double[] sums(double[] weights, double[][] columns) {
    return Arrays.stream(columns).mapToDouble(column -> sum(weights, column)).toArray();
  }
}
