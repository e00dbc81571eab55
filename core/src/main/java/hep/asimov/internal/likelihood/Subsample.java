package hep.asimov.internal.likelihood;

import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.Events;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A few of a reference's rows, on which an Asimov sample has roughly the same likelihood. */
final class Subsample {

  private Subsample() {}

  /** Rows are drawn by their share of any process, so that a rare signal is seen too. */
  static Optional<BlockedSample> of(Densities reference, int wanted) {
    BlockedSample sample = reference.sample;

    if (sample.rows() < 2 * wanted
        || !sample.kind.isRandom()
        || !sample.layout.isNormalised()
        || sample.negativePart() > 0) {
      return Optional.empty();
    }
    double[] shares = shares(reference);
    double spacing = Arrays.stream(shares).sum() / wanted;
    List<Events> parts = new ArrayList<>();
    double sum = spacing / 2;
    int start = 0;
    for (EventBlock block : sample.blocks) {
      int[] rows = new int[block.rows];
      double[] weights = new double[block.rows];
      int count = 0;
      for (int row = 0; row < block.rows; row++) {
        double share = shares[start + row];
        double draws = Math.floor((sum + share) / spacing) - Math.floor(sum / spacing);
        sum += share;
        if (draws > 0) {
          rows[count] = row;
          weights[count++] = block.weights[row] * draws / share;
        }
      }
      if (count > 0) {
        parts.add(
            new Events(
                block.select(sample.layout, Arrays.copyOf(rows, count)),
                Arrays.copyOf(weights, count)));
      }
      start += block.rows;
    }
    return Optional.of(BlockedSample.of(sample.layout, Events.concatenate(parts)).normalised());
  }

  private static double[] shares(Densities reference) {
    double[] shares = new double[reference.sample.rows()];
    for (int s = 0; s < reference.sums.length; s++) {
      int process = s;
      double[] sizes =
          reference.sample.join(
              b -> {
                double[] weights = reference.sample.blocks.get(b).weights;
                double[] own = new double[weights.length];
                Arrays.setAll(
                    own, row -> Math.abs(weights[row] * reference.values[b][process][row]));
                return own;
              });
      double total = Arrays.stream(sizes).sum();
      Arrays.setAll(shares, row -> shares[row] + sizes[row] / total);
    }
    return shares;
  }
}
