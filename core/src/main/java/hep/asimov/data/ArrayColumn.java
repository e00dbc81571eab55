package hep.asimov.data;

import java.util.Arrays;

/**
 * A column with any count of numbers in each row, such as the pT of an event's jets. The arrays are
 * shared, not copied: do not change them.
 */
public final class ArrayColumn {
  private final int[] offsets;
  private final double[] elements;

  private ArrayColumn(int[] offsets, double[] elements) {
    this.offsets = offsets;
    this.elements = elements;
  }

  /**
   * Row i holds the elements from {@code offsets[i]} up to, but without, {@code offsets[i + 1]}.
   */
  public static ArrayColumn of(int[] offsets, double[] elements) {
    boolean valid =
        offsets.length > 0 && offsets[0] == 0 && offsets[offsets.length - 1] == elements.length;
    for (int i = 1; valid && i < offsets.length; i++) {
      valid = offsets[i - 1] <= offsets[i];
    }
    if (!valid) {
      throw new InputException(
          "an array column's offsets must rise from 0 to its count of numbers");
    }
    return new ArrayColumn(offsets, elements);
  }

  /** A copy of the given rows. */
  public static ArrayColumn of(double[][] rows) {
    int[] offsets = new int[rows.length + 1];
    for (int row = 0; row < rows.length; row++) {
      offsets[row + 1] = Math.addExact(offsets[row], rows[row].length);
    }
    return new ArrayColumn(offsets, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  public int rows() {
    return offsets.length - 1;
  }

  /** A copy of one row's numbers. */
  public double[] row(int row) {
    return Arrays.copyOfRange(elements, offsets[row], offsets[row + 1]);
  }

  /** Where each row starts among the elements, and where the last one ends. */
  public int[] offsets() {
    return offsets;
  }

  /** The numbers of all rows, one row after another. */
  public double[] elements() {
    return elements;
  }

  ArrayColumn select(int[] chosen) {
    int[] starts = new int[chosen.length + 1];
    for (int i = 0; i < chosen.length; i++) {
      starts[i + 1] = Math.addExact(starts[i], offsets[chosen[i] + 1] - offsets[chosen[i]]);
    }
    double[] kept = new double[starts[chosen.length]];
    // Neighbours are copied together.
    int first = 0;
    for (int end = 1; end <= chosen.length; end++) {
      if (end == chosen.length || chosen[end] != chosen[end - 1] + 1) {
        System.arraycopy(
            elements, offsets[chosen[first]], kept, starts[first], starts[end] - starts[first]);
        first = end;
      }
    }
    return new ArrayColumn(starts, kept);
  }
}
