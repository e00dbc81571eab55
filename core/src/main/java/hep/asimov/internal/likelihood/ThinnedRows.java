package hep.asimov.internal.likelihood;

import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.Events;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * As many rows of a reference as it is cheap to take slopes on, from all over it.
 *
 * @param rows their numbers in the reference
 * @param weights which sum to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record ThinnedRows(List<EventBlock> blocks, int[] rows, double[] weights) {
  /** A parameterised network runs several times for each slope. */
  private static final int MOST_PARAMETERISED = 4096;

  private static final int MOST_NUMBERS = 1 << 21;
  private static final int LEAST_BLOCKS = 32;

  /** {@code width} says how many numbers will be kept for each row. */
  static ThinnedRows of(BlockedSample reference, int width) {
    int[] starts = new int[reference.blocks.size() + 1];
    for (int b = 1; b < starts.length; b++) {
      starts[b] = starts[b - 1] + reference.blocks.get(b - 1).rows;
    }
    if (reference.layout.hasRatioInputs() && reference.rows() > MOST_PARAMETERISED) {
      return singleRows(reference, starts);
    }
    int most = MOST_NUMBERS / (width + 8) / EventBlock.CAPACITY;
    int[] chosen = spread(starts.length - 1, Math.max(LEAST_BLOCKS, most));
    return of(
        Arrays.stream(chosen).mapToObj(reference.blocks::get).toList(),
        Arrays.stream(chosen).flatMap(b -> IntStream.range(starts[b], starts[b + 1])).toArray());
  }

  static ThinnedRows all(BlockedSample reference) {
    return of(reference.blocks, IntStream.range(0, reference.rows()).toArray());
  }

  /** Up to {@code most} of the numbers below {@code count}, ascending, in no rhythm. */
  public static int[] spread(int count, int most) {
    int[] chosen = new int[Math.min(count, most)];
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < chosen.length; i++) {
      int from = (int) ((long) count * i / chosen.length);
      chosen[i] = random.nextInt(from, (int) ((long) count * (i + 1) / chosen.length));
    }
    return chosen;
  }

  private static ThinnedRows singleRows(BlockedSample reference, int[] starts) {
    int[] rows = spread(reference.rows(), MOST_PARAMETERISED);
    List<Events> parts = new ArrayList<>();
    for (int b = 0, from = 0; from < rows.length; b++) {
      int to = from;
      while (to < rows.length && rows[to] < starts[b + 1]) {
        to++;
      }
      int start = starts[b];
      int[] own = Arrays.stream(rows, from, to).map(row -> row - start).toArray();
      EventBlock block = reference.blocks.get(b);
      parts.add(new Events(block.events, block.weights).select(own));
      from = to;
    }
    return of(EventBlock.split(reference.layout, Events.concatenate(parts)), rows);
  }

  private static ThinnedRows of(List<EventBlock> blocks, int[] rows) {
    double[] weights = new double[rows.length];
    int start = 0;
    for (EventBlock block : blocks) {
      System.arraycopy(block.weights, 0, weights, start, block.rows);
      start += block.rows;
    }
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, row -> weights[row] / total);
    return new ThinnedRows(blocks, rows, weights);
  }
}
