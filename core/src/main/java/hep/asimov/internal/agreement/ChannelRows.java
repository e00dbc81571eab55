package hep.asimov.internal.agreement;

import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.likelihood.BlockedSample;
import hep.asimov.internal.likelihood.ChannelTerm;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the model says of the rows of one channel's reference, and of its data. */
final class ChannelRows {
  final BlockedSample reference;
  final ChannelLayout layout;
  final int processes;

  /** How many times each row of the data counts; for a channel of counts, each bin. */
  final double[] observed;

  final ChannelTerm model;

  private final @Nullable ChannelTerm data;

  /** {@code data} holds only the channels that have some. */
  ChannelRows(ChannelTerm asimov, @Nullable Likelihood data) {
    model = asimov;
    reference = asimov.reference();
    layout = reference.layout;
    processes = layout.channel.processes().size();
    this.data =
        Stream.ofNullable(data)
            .flatMap(some -> some.channels().stream())
            .filter(term -> term.layout().name().equals(layout.name()))
            .findFirst()
            .orElse(null);
    observed = this.data == null ? new double[0] : this.data.counts();
  }

  boolean hasData() {
    return data != null;
  }

  /** The events that each row of the reference stands for. */
  double[] expected(double[] point) {
    return model.expected(point);
  }

  /** h, by the same arithmetic for reference and data, so that equal rows get equal values. */
  double[] intensity(double[] point, boolean ofData) {
    double[] sum = intensity(0, point, ofData);
    for (int s = 1; s < processes; s++) {
      Parallel.add(sum, intensity(s, point, ofData));
    }
    return sum;
  }

  /** ρ, before it is normalised. */
  double[] density(int process, double[] point, boolean ofData) {
    if (!ofData) {
      return model.ratios(process, point);
    }
    return data == null ? new double[0] : data.ratios(process, point);
  }

  private double[] intensity(int process, double[] point, boolean ofData) {
    double coefficient =
        layout.processes.get(process).yieldFunction.value(point)
            / model.normalisers(point)[process];
    double[] values = density(process, point, ofData);
    for (int row = 0; row < values.length; row++) {
      values[row] *= coefficient;
    }
    return values;
  }

  /** Whether a process depends on a parameter in which the points differ. */
  boolean differs(int process, double[] one, double[] other) {
    return layout.effects.get(process).stream()
        .anyMatch(effect -> one[effect.parameter()] != other[effect.parameter()]);
  }
}
