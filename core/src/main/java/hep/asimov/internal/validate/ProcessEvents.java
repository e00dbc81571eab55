package hep.asimov.internal.validate;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ProcessDensity;
import hep.asimov.model.Ratio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One process at θ_A: on the reference, and on its simulated events if it has some. */
final class ProcessEvents {
  final String label;
  final int channel;
  final Ratio ratio;
  final double yield;

  /** ω, summing to 1. */
  final double[] referenceWeights;

  /** Z, as the ratio gives it. */
  final double normaliser;

  /** The reweighted reference. */
  final Side model;

  final Optional<Side> simulated;

  /**
   * Events that stand for the process.
   *
   * @param ratios r / Z
   * @param shares sum to 1
   */
  @SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
  record Side(Events events, double[] ratios, double[] shares) {
    int rows() {
      return shares.length;
    }

    double sum(IntToDoubleFunction ofRow) {
      return IntStream.range(0, rows()).mapToDouble(ofRow).sum();
    }

    double mean(double[] values) {
      return sum(row -> shares[row] * values[row]);
    }

    double effectiveSize() {
      return 1 / mean(shares);
    }
  }

  private ProcessEvents(
      EventSets sets, int channel, int process, double[] weights, double[] ratios) {
    ChannelLayout layout = sets.layout().channels.get(channel);
    double[] origin = sets.layout().generatingPoint();
    String name = layout.processes.get(process).name;
    this.channel = channel;
    label = sets.label(channel, name);
    ratio = layout.channel.processes().get(process).ratio();
    this.yield = layout.yields(origin)[process];
    referenceWeights = weights;
    double[] products =
        IntStream.range(0, ratios.length).mapToDouble(row -> weights[row] * ratios[row]).toArray();
    normaliser = Arrays.stream(products).sum();
    model =
        new Side(
            sets.references().get(channel),
            divided(ratios, normaliser),
            divided(products, normaliser));
    simulated =
        Optional.ofNullable(sets.samples().get(channel).get(name))
            .map(
                events ->
                    new Side(
                        events,
                        divided(densities(layout, events, origin)[process], normaliser),
                        shares(events.weights)));
  }

  /** Those of the unbinned channels that are densities. */
  static List<ProcessEvents> all(EventSets sets) {
    List<ProcessEvents> all = new ArrayList<>();
    sets.unbinned()
        .forEach(
            c -> {
              Events reference = sets.references().get(c);
              double[] weights = shares(reference.weights);
              double[][] ratios =
                  densities(
                      sets.layout().channels.get(c), reference, sets.layout().generatingPoint());
              for (int s = 0; s < ratios.length; s++) {
                if (sets.layout().channels.get(c).processes.get(s).normalised) {
                  all.add(new ProcessEvents(sets, c, s, weights, ratios[s]));
                }
              }
            });
    return all;
  }

  /** Each process's ratio with its shape factors, by process and row. */
  static double[][] densities(ChannelLayout layout, Events events, double[] point) {
    ProcessDensity[] shapes = ProcessDensity.at(layout, point);
    double[][] densities = new double[shapes.length][events.rows()];
    double[] out = new double[EventBlock.CAPACITY];
    double[] scratch = new double[EventBlock.CAPACITY];
    for (int b = 0; b < EventBlock.count(events); b++) {
      Cancellation.check();
      EventBlock block = EventBlock.of(layout, events, b);
      for (int s = 0; s < shapes.length; s++) {
        System.arraycopy(
            shapes[s].densities(block, out, scratch),
            0,
            densities[s],
            b * EventBlock.CAPACITY,
            block.rows);
      }
    }
    return densities;
  }

  static double[] shares(double[] weights) {
    return divided(weights, Arrays.stream(weights).sum());
  }

  private static double[] divided(double[] values, double divisor) {
    return Arrays.stream(values).map(value -> value / divisor).toArray();
  }
}
