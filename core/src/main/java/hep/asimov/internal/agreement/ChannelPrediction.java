package hep.asimov.internal.agreement;

import hep.asimov.fit.Yield;
import hep.asimov.fit.YieldTable;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.likelihood.RowSlopes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One channel at one point: its yields and stacks, with errors carried linearly from θ. */
final class ChannelPrediction {
  /** Of every row of the reference. */
  final double[] expected;

  final RowSlopes slopes;
  final YieldTable yields;

  /** One for each of the axes. */
  final List<Stack> stacks;

  private final ParameterPoint point;

  /** {@code noisy} says that the rows are random draws. */
  ChannelPrediction(
      ChannelRows channel,
      RowSlopes slopes,
      ParameterPoint point,
      List<BinnedRows> axes,
      boolean noisy) {
    this.slopes = slopes;
    this.point = point;
    expected = new double[channel.reference.rows()];
    double[][][] parts = new double[axes.size()][channel.processes][];
    Map<String, Yield> byProcess = new LinkedHashMap<>();
    // One process at a time, since each may be as large as the reference.
    for (int process = 0; process < channel.processes; process++) {
      int s = process;
      double[] events = channel.model.expected(s, point.values);
      Cancellation.check();
      Parallel.add(expected, events);
      byProcess.put(
          channel.layout.channel.processes().get(s).name(),
          new Yield(Kernels.sum(events, events.length), error(slopes.yieldSlopes[s])));
      Parallel.forEach(parts.length, events.length, q -> parts[q][s] = axes.get(q).sums(events));
    }
    double[] totalSlopes = new double[slopes.parameters.length];
    Arrays.stream(slopes.yieldSlopes).forEach(own -> Parallel.add(totalSlopes, own));
    yields =
        new YieldTable(
            byProcess,
            new Yield(
                byProcess.values().stream().mapToDouble(Yield::value).sum(), error(totalSlopes)));
    double[] squares = new double[expected.length];
    for (int row = 0; noisy && row < squares.length; row++) {
      squares[row] = expected[row] * expected[row];
    }
    stacks =
        IntStream.range(0, parts.length)
            .mapToObj(q -> stack(parts[q], axes.get(q), squares))
            .toList();
  }

  /** By bin and parameter, scaled from the rows that have slopes to the given totals. */
  double[][] binSlopes(BinnedRows axis, double[] totals) {
    Binning bins = axis.bins;
    double[][] sums = new double[bins.count + 1][slopes.parameters.length];
    double[] seen = new double[bins.count + 1];
    for (int i = 0; slopes.parameters.length > 0 && i < slopes.rows.length; i++) {
      int bin = axis.binOf(slopes.rows[i]);
      seen[bin] += slopes.expected[i];
      Parallel.add(sums[bin], slopes.slopes[i]);
    }
    for (int b = 0; slopes.rows.length < expected.length && b < bins.count; b++) {
      double[] own = sums[b];
      double scale = seen[b] > 0 ? totals[b] / seen[b] : 0;
      Arrays.setAll(own, k -> own[k] * scale);
    }
    return sums;
  }

  private Stack stack(double[][] parts, BinnedRows axis, double[] squares) {
    Binning bins = axis.bins;
    double[] total = new double[bins.count];
    Arrays.stream(parts).forEach(part -> Parallel.add(total, part));
    double[][] ofBins = binSlopes(axis, total);
    double[] noise = axis.sums(squares);
    double[] errors = new double[bins.count];
    Arrays.setAll(errors, b -> Math.sqrt(point.variance(slopes.parameters, ofBins[b]) + noise[b]));
    return new Stack(parts, total, errors);
  }

  private double error(double[] ofNumber) {
    return Math.sqrt(point.variance(slopes.parameters, ofNumber));
  }
}
