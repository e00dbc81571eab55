package hep.asimov.internal.agreement;

import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.likelihood.BlockedSample;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the model says of the rows of one channel's reference, and of its data. */
final class ChannelRows {
  final BlockedSample reference;
  final ChannelLayout layout;
  final int processes;

  /** How many times each row of the data counts; for a channel of counts, each bin. */
  final double[] observed;

  private final Likelihood asimov;
  private final int index;
  private final @Nullable Likelihood data;
  private final int dataIndex;

  /** {@code data} holds only the channels that have some. */
  ChannelRows(Likelihood asimov, int index, @Nullable Likelihood data) {
    this.asimov = asimov;
    this.index = index;
    reference = asimov.model.references.get(index);
    layout = reference.layout;
    processes = layout.channel.processes().size();
    this.data = layout.channel.observed().isPresent() ? data : null;
    dataIndex =
        (int)
            asimov.model.layout.channels.stream()
                .limit(index)
                .filter(earlier -> earlier.channel.observed().isPresent())
                .count();
    observed = this.data == null ? new double[0] : this.data.counts(dataIndex);
  }

  boolean hasData() {
    return data != null;
  }

  /** The events that each row of the reference stands for. */
  double[] expected(double[] point) {
    return asimov.expected(index, point);
  }

  /** Takes a process and its events, row by row. */
  @FunctionalInterface
  interface PartSink {
    void accept(int process, double[] events);
  }

  /** One process at a time, since each may be as large as the reference. */
  void forEachPart(double[] point, PartSink sink) {
    if (layout.counts != null) {
      double[][] parts = layout.counts.expectedByProcess(point);
      for (int s = 0; s < processes; s++) {
        sink.accept(s, parts[s]);
      }
      return;
    }
    double[] weights = reference.join(block -> reference.blocks.get(block).weights);
    for (int s = 0; s < processes; s++) {
      double[] part = intensity(s, point, false);
      for (int row = 0; row < part.length; row++) {
        part[row] *= weights[row];
      }
      sink.accept(s, part);
    }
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
      return asimov.ratios(index, process, point);
    }
    return data == null ? new double[0] : data.ratios(dataIndex, process, point);
  }

  private double[] intensity(int process, double[] point, boolean ofData) {
    double coefficient =
        layout.processes.get(process).yieldFunction.value(point)
            / asimov.normalisers(index, point)[process];
    double[] values = density(process, point, ofData);
    for (int row = 0; row < values.length; row++) {
      values[row] *= coefficient;
    }
    return values;
  }

  /** By process: whether it differs between the points. */
  boolean[] differs(double[] one, double[] other) {
    boolean[] differs = new boolean[processes];
    double[][] first = layout.counts == null ? null : layout.counts.expectedByProcess(one);
    double[][] second = layout.counts == null ? null : layout.counts.expectedByProcess(other);
    for (int s = 0; s < processes; s++) {
      differs[s] =
          first != null && second != null
              ? !Arrays.equals(first[s], second[s])
              : layout.yields(one)[s] != layout.yields(other)[s]
                  || !layout.processes.get(s).sameShape(one, other);
    }
    return differs;
  }
}
