package hep.asimov.internal.toys;

import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ProcessLayout;
import hep.asimov.internal.likelihood.AsimovMethod;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A channel's simulated events: for each process, a sample made at θ_A. */
final class SimulatedEvents {
  private final ChannelLayout layout;
  private final double[] origin;
  private final Events rows;

  /** The rows of process s are those from starts[s] up to starts[s + 1]. */
  private final int[] starts;

  /** Each row's probability within its process. */
  private final double[] shares;

  SimulatedEvents(ChannelLayout layout, Map<String, Events> samples, double[] origin) {
    this.layout = layout;
    this.origin = origin;
    List<Events> ordered =
        layout.processes.stream()
            .map(process -> samples.get(process.name))
            .filter(Objects::nonNull)
            .toList();
    rows = Events.concatenate(ordered);
    starts = new int[layout.processes.size() + 1];
    shares = rows.weights.clone();
    for (int s = 0; s < layout.processes.size(); s++) {
      Events sample = samples.get(layout.processes.get(s).name);
      if (sample != null && sample.hasNegativeWeights()) {
        throw new InputException(
            sample.columns.name()
                + ": events cannot be drawn from negative weights; give process '"
                + layout.processes.get(s).name
                + "' a sample without them, or use toys from the model");
      }
      starts[s + 1] = starts[s] + (sample == null ? 0 : sample.rows());
      double total = Arrays.stream(shares, starts[s], starts[s + 1]).sum();
      for (int row = starts[s]; row < starts[s + 1]; row++) {
        shares[row] /= total;
      }
    }
  }

  ToyPool pool() {
    return new ToyPool(rows, this::expected);
  }

  /**
   * The variance of Σ n log(h / h_A) that comes from the banks being finite, where the likelihood
   * is that of this pool.
   */
  double noise(Likelihood likelihood, int channel, double[] point) {
    double[] moved = intensities(likelihood, channel, point);
    double[] nominal = intensities(likelihood, channel, origin);
    double[] counts = expected(origin);
    double variance = 0;
    for (int s = 0; s + 1 < starts.length; s++) {
      double mean = 0;
      for (int row = starts[s]; row < starts[s + 1]; row++) {
        moved[row] = Math.log(moved[row] / nominal[row]);
        mean += shares[row] * moved[row];
      }
      for (int row = starts[s]; row < starts[s + 1]; row++) {
        variance += Math.pow(counts[row] * (moved[row] - mean), 2);
      }
    }
    return variance;
  }

  private double[] intensities(Likelihood likelihood, int channel, double[] point) {
    double[][] ratios =
        IntStream.range(0, layout.processes.size())
            .mapToObj(s -> likelihood.channels().get(channel).ratios(s, point))
            .toArray(double[][]::new);
    return AsimovMethod.intensities(
        layout.yields(point), ratios, likelihood.normalisers(channel, point));
  }

  private double[] expected(double[] point) {
    double[] yields = layout.yields(point);
    double[] counts = new double[shares.length];
    for (int s = 0; s < yields.length; s++) {
      requireDrawable(s, yields[s], point);
      for (int row = starts[s]; row < starts[s + 1]; row++) {
        counts[row] = yields[s] * shares[row];
      }
    }
    return counts;
  }

  private void requireDrawable(int s, double yield, double[] point) {
    ProcessLayout process = layout.processes.get(s);
    String subject = "process '" + process.name + "' of channel '" + layout.name() + "' ";
    if (!process.normalised) {
      throw new InputException(
          subject
              + "has 'normalise: false', so it is no density to draw events from; use toys from the model");
    }
    if (!(yield >= 0)) {
      throw new InputException(
          subject
              + "has the yield "
              + Numbers.show(yield)
              + " where toys are to be generated, and events cannot be drawn for that; use toys from the model");
    }
    if (yield > 0 && starts[s] == starts[s + 1]) {
      throw new InputException(subject + "has no 'sample' to draw simulator toys from");
    }
    if (yield > 0 && !process.sameShape(origin, point)) {
      throw new InputException(
          subject
              + "has another shape where toys are to be generated than its 'sample' has; use toys from the model, or --blind if a fit to data moved it");
    }
  }
}
