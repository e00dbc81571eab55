package hep.asimov.internal.likelihood;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.Progress;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ReferenceKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Weighted events of one channel, in memory and cut into blocks. */
public final class BlockedSample {
  public final ChannelLayout layout;
  public final List<EventBlock> blocks;

  /** Columns that were read beside the ratios, for output. */
  public final Columns features;

  /** As a reference. */
  public final ReferenceKind kind;

  private BlockedSample(ChannelLayout layout, List<EventBlock> blocks, Columns features) {
    this(layout, blocks, features, layout.referenceKind);
  }

  private BlockedSample(
      ChannelLayout layout, List<EventBlock> blocks, Columns features, ReferenceKind kind) {
    this.kind = kind;
    this.layout = layout;
    this.blocks = List.copyOf(blocks);
    this.features = features;
  }

  public static BlockedSample of(ChannelLayout layout, Events events) {
    return new BlockedSample(layout, EventBlock.split(layout, events), events.columns);
  }

  static BlockedSample read(
      ChannelLayout layout,
      EventReader reader,
      Ntuple ntuple,
      List<String> features,
      Progress progress) {
    List<EventBlock> blocks = new ArrayList<>();
    List<Columns> kept = new ArrayList<>();
    reader.read(
        ntuple,
        progress,
        events -> {
          blocks.addAll(EventBlock.split(layout, events));
          kept.add(events.columns.read(features));
        });
    return new BlockedSample(layout, blocks, Columns.concatenate(ntuple.name(), features, kept));
  }

  /** The same events, as having been chosen by compression if they were random. */
  BlockedSample compressed() {
    return kind.isRandom()
        ? new BlockedSample(layout, blocks, features, ReferenceKind.COMPRESSED)
        : this;
  }

  /** The same events, with the parameterised factors expanded about a point, or held there. */
  BlockedSample expandedAt(double[] centre, boolean withSlopes) {
    EventBlock[] expanded = new EventBlock[blocks.size()];
    Parallel.forEach(
        expanded.length,
        EventBlock.CAPACITY * layout.work(),
        b -> expanded[b] = blocks.get(b).expandedAt(layout, centre, withSlopes));
    return new BlockedSample(layout, List.of(expanded), features, kind);
  }

  public static InputException noRows(String reference) {
    return new InputException(
        reference + ": the reference has no rows, or none that is selected and has a weight");
  }

  public int rows() {
    return features.rows();
  }

  /** (Σω)² / Σω². */
  public double effectiveSize() {
    double squares =
        blocks.stream()
            .mapToDouble(block -> KernelChoice.BEST.dot(block.weights, block.weights, block.size))
            .sum();
    return totalWeight() * totalWeight() / squares;
  }

  public double totalWeight() {
    return blocks.stream().mapToDouble(block -> Kernels.sum(block.weights, block.size)).sum();
  }

  /** The part of the rows whose weight is negative. */
  public double negativePart() {
    long negative = 0;
    for (EventBlock block : blocks) {
      for (int row = 0; row < block.rows; row++) {
        negative += block.weights[row] < 0 ? 1 : 0;
      }
    }
    return negative / (double) rows();
  }

  /** Whether observed rows are single events, or bins with whole numbers of them. */
  public boolean holdsCounts() {
    boolean binned = kind == ReferenceKind.QUADRATURE;
    return blocks.stream()
        .flatMapToDouble(block -> Arrays.stream(block.weights, 0, block.rows))
        .allMatch(weight -> weight == (binned ? Math.rint(weight) : 1));
  }

  /** Signed weights must leave a positive sum. */
  public static void requirePositiveSum(String name, double total) {
    if (total <= 0) {
      throw new InputException(
          name
              + ": the weights sum to "
              + Numbers.show(total)
              + ", but the positive ones must outweigh the negative ones");
    }
  }

  /** One value for each row, from an array for each block. */
  public double[] join(IntFunction<double[]> ofBlock) {
    double[] joined = new double[rows()];
    int start = 0;
    for (int b = 0; b < blocks.size(); b++) {
      System.arraycopy(ofBlock.apply(b), 0, joined, start, blocks.get(b).rows);
      start += blocks.get(b).rows;
    }
    return joined;
  }

  /** Makes the weights sum to 1, as a reference needs. Call it before the sample is shared. */
  BlockedSample normalised() {
    double total = totalWeight();
    if (blocks.isEmpty()) {
      throw noRows(features.name());
    }
    requirePositiveSum(features.name(), total);
    if (!Double.isFinite(total) || !Double.isFinite(1 / total)) {
      throw new InputException(
          features.name() + ": the weights sum to " + Numbers.show(total) + "; rescale them");
    }
    blocks.forEach(
        block -> KernelChoice.BEST.scale(1 / total, block.weights, block.weights, block.size));
    return this;
  }
}
