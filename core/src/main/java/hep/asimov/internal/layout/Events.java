package hep.asimov.internal.layout;

import hep.asimov.data.Columns;
import java.util.Arrays;
import java.util.List;

/** Rows with their ratios evaluated into columns, and a weight other than 0 for each. */
public final class Events {
  public final Columns columns;
  public final double[] weights;

  public Events(Columns columns, double[] weights) {
    this.columns = columns;
    this.weights = weights;
  }

  /** The parts, which have the same columns, one after another. There must be at least one. */
  public static Events concatenate(List<Events> parts) {
    Columns first = parts.get(0).columns;
    return new Events(
        Columns.concatenate(
            first.name(), first.columnNames(), parts.stream().map(part -> part.columns).toList()),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.weights)).toArray());
  }

  public int rows() {
    return weights.length;
  }

  public boolean hasNegativeWeights() {
    return Arrays.stream(weights).anyMatch(weight -> weight < 0);
  }

  public Events select(int[] rows) {
    return new Events(
        columns.select(rows), Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray());
  }
}
