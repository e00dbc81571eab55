package hep.asimov.internal.likelihood;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.Progress;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.layout.Block;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Weighted events of one channel, in memory and cut into blocks. */
public final class Sample {
  public final ChannelLayout layout;
  public final List<Block> blocks;

  /** Columns that were read beside the ratios, for output. */
  public final Columns features;

  private Sample(ChannelLayout layout, List<Block> blocks, Columns features) {
    this.layout = layout;
    this.blocks = List.copyOf(blocks);
    this.features = features;
  }

  public static Sample of(ChannelLayout layout, Events events) {
    return new Sample(layout, Block.split(layout, events), events.columns);
  }

  static Sample read(
      ChannelLayout layout,
      EventReader reader,
      Ntuple ntuple,
      List<String> features,
      Progress progress) {
    List<Block> blocks = new ArrayList<>();
    List<Columns> kept = new ArrayList<>();
    reader.read(
        ntuple,
        progress,
        events -> {
          blocks.addAll(Block.split(layout, events));
          kept.add(events.columns.read(features));
        });
    return new Sample(layout, blocks, Columns.concatenate(ntuple.name(), features, kept));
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
            .mapToDouble(block -> Kernels.BEST.dot(block.weights, block.weights, block.size))
            .sum();
    return totalWeight() * totalWeight() / squares;
  }

  public double totalWeight() {
    return blocks.stream().mapToDouble(block -> Kernels.sum(block.weights, block.size)).sum();
  }

  /** The part of the rows whose weight is negative. */
  public double negativePart() {
    long negative = 0;
    for (Block block : blocks) {
      for (int row = 0; row < block.rows; row++) {
        negative += block.weights[row] < 0 ? 1 : 0;
      }
    }
    return negative / (double) rows();
  }

  /** Whether observed rows are single events, or bins with whole numbers of them. */
  public boolean holdsCounts() {
    boolean binned = layout.channel.isBinned();
    return layout.counts != null
        || blocks.stream()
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
  Sample normalised() {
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
        block -> Kernels.BEST.scale(1 / total, block.weights, block.weights, block.size));
    return this;
  }
}
