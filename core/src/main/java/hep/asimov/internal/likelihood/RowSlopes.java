package hep.asimov.internal.likelihood;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.fit.Indices;
import hep.asimov.internal.formula.Jet;
import hep.asimov.internal.layout.BinSlopes;
import hep.asimov.internal.layout.BinnedLayout;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.ProcessDensity;
import hep.asimov.internal.layout.ProcessLayout;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The events that rows stand for, and their slopes in the free parameters. Of a large reference it
 * takes {@link ThinnedRows a part}, normalised as if that were all: errors need few digits.
 */
public final class RowSlopes {
  /** The channel's free parameters, ascending. */
  public final int[] parameters;

  /** Which rows of the reference these are. */
  public final int[] rows;

  public final double[] expected;

  /** By row and parameter. */
  public final double[][] slopes;

  /** By process and row. */
  public final double[][] parts;

  /** By process and row: the row's share of the sum by which the process is divided. */
  public final double[][] divisorShares;

  /** By process and parameter. */
  public final double[][] yieldSlopes;

  private RowSlopes(ChannelLayout layout, boolean[] free, int[] rows) {
    int processes = layout.channel.processes().size();
    this.rows = rows;
    parameters = Indices.where(layout.parameters, i -> free[i]);
    expected = new double[rows.length];
    slopes = new double[rows.length][parameters.length];
    parts = new double[processes][rows.length];
    divisorShares = new double[processes][rows.length];
    yieldSlopes = new double[processes][parameters.length];
  }

  static RowSlopes ofCounts(
      ChannelLayout layout, BinnedLayout counts, double[] point, boolean[] free) {
    RowSlopes result = new RowSlopes(layout, free, IntStream.range(0, counts.bins).toArray());
    double[][] byProcess = counts.expectedByProcess(point);
    for (int s = 0; s < byProcess.length; s++) {
      double[] ofYield = result.yieldSlopes[s];
      result.parts[s] = byProcess[s];
      for (int b = 0; b < counts.bins; b++) {
        result.expected[b] += byProcess[s][b];
      }
      BinSlopes.ofProcess(
          counts,
          s,
          point,
          (bin, parameter, slope) -> {
            int k = Arrays.binarySearch(result.parameters, parameter);
            if (k >= 0) {
              result.slopes[bin][k] += slope;
              ofYield[k] += slope;
            }
          });
    }
    return result;
  }

  static RowSlopes ofEvents(
      ChannelLayout layout, ThinnedRows sample, double[] point, boolean[] free) {
    RowSlopes result = new RowSlopes(layout, free, sample.rows());
    ProcessDensity[] densities = ProcessDensity.at(layout, point);
    for (int s = 0; s < densities.length; s++) {
      result.addProcess(s, layout.processes.get(s), densities[s], sample, point);
    }
    return result;
  }

  /** w = λ ω ρ / Z, so w′ = w ρ′/ρ + ω ρ (λ′ − λ Z′/Z) / Z. */
  private void addProcess(
      int s, ProcessLayout process, ProcessDensity density, ThinnedRows sample, double[] point) {
    int[] places =
        Arrays.stream(process.parameters).map(i -> Arrays.binarySearch(parameters, i)).toArray();
    int[] shaping = IntStream.range(0, process.shapeCount).filter(j -> places[j] >= 0).toArray();
    double[] weights = sample.weights();
    double[] base = new double[rows.length];
    double[][] baseSlopes = new double[shaping.length][rows.length];
    evaluate(process, density, sample, shaping, base, baseSlopes);

    double sum = Arrays.stream(base).sum();
    double inverse = !process.normalised ? 1 : sum == 0 ? 0 : 1 / sum;
    Jet yield = process.yieldJet(point);
    double coefficient = yield.value() * inverse;
    double[] sumSlopes = new double[places.length];
    for (int k = 0; k < shaping.length; k++) {
      int place = places[shaping[k]];
      for (int row = 0; row < base.length; row++) {
        sumSlopes[shaping[k]] += baseSlopes[k][row];
        slopes[row][place] += coefficient * baseSlopes[k][row];
      }
    }
    for (int j = 0; j < places.length; j++) {
      if (places[j] >= 0) {
        double lost = process.normalised ? coefficient * sumSlopes[j] : 0;
        double coefficientSlope = (yield.slope(j) - lost) * inverse;
        yieldSlopes[s][places[j]] = coefficientSlope * sum + coefficient * sumSlopes[j];
        for (int row = 0; row < base.length; row++) {
          slopes[row][places[j]] += coefficientSlope * base[row];
        }
      }
    }
    for (int row = 0; row < base.length; row++) {
      parts[s][row] = coefficient * base[row];
      expected[row] += parts[s][row];
      divisorShares[s][row] = process.normalised ? base[row] * inverse : weights[row];
    }
  }

  /** Writes ω ρ, and its slopes in the parameters that {@code shaping} picks. */
  private static void evaluate(
      ProcessLayout process,
      ProcessDensity density,
      ThinnedRows sample,
      int[] shaping,
      double[] base,
      double[][] baseSlopes) {
    double[] buffer = new double[EventBlock.CAPACITY];
    double[] scratch = new double[EventBlock.CAPACITY];
    double[][] relative = new double[process.shapeCount][EventBlock.CAPACITY];
    int start = 0;
    for (EventBlock block : sample.blocks()) {
      Cancellation.check();
      double[] values = density.densities(block, buffer, scratch);
      for (int row = 0; row < block.rows; row++) {
        base[start + row] = sample.weights()[start + row] * values[row];
      }
      if (shaping.length > 0) {
        density.relativeSlopes(block, relative, null);
      }
      for (int k = 0; k < shaping.length; k++) {
        for (int row = 0; row < block.rows; row++) {
          baseSlopes[k][start + row] = base[start + row] * relative[shaping[k]][row];
        }
      }
      start += block.rows;
    }
  }
}
