package hep.asimov.internal.formula;

import hep.asimov.internal.Numbers;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A term's numbers for a block of rows: one a row, or an array. A row that needs a missing element
 * is NaN and remembers why. The reason is dropped where a later step does without the value, as
 * {@code 0 && NaN} does, so only an element that is really needed becomes an error.
 */
final class BlockValues {
  final double[] numbers;

  /** Null for one number a row. */
  final int @Nullable [] offsets;

  private final int rows;
  private boolean constant;
  private @Nullable Gap @Nullable [] gaps;

  /** Words why a row has no value. */
  interface Gap extends IntFunction<String> {}

  BlockValues(double[] numbers, int @Nullable [] offsets) {
    this.numbers = numbers;
    this.offsets = offsets;
    rows = offsets == null ? numbers.length : offsets.length - 1;
  }

  static BlockValues constant(double value, int rows) {
    BlockValues same = new BlockValues(new double[rows], null);
    Arrays.fill(same.numbers, value);
    same.constant = true;
    return same;
  }

  @Nullable Gap gap(int row) {
    return gaps == null ? null : gaps[row];
  }

  int start(int row) {
    return offsets == null ? row : offsets[row];
  }

  int length(int row) {
    return offsets == null ? 1 : offsets[row + 1] - offsets[row];
  }

  /** Element by element; a row's one number meets each element of an array. */
  static BlockValues apply(Operation operation, BlockValues a, BlockValues b, String formula) {
    BlockValues result = shapedLike(formula, a, b);
    operation.applyToEach(
        a.constant && a.rows > 0 ? new double[] {a.numbers[0]} : a.spreadOver(result),
        b.constant && b.rows > 0 ? new double[] {b.numbers[0]} : b.spreadOver(result),
        result.numbers);
    return result.inherit(a).inherit(b);
  }

  static BlockValues where(BlockValues condition, BlockValues yes, BlockValues no, String formula) {
    BlockValues result = shapedLike(formula, condition, yes, no);
    double[] tests = condition.spreadOver(result);
    double[] first = yes.spreadOver(result);
    double[] second = no.spreadOver(result);
    for (int i = 0; i < tests.length; i++) {
      result.numbers[i] =
          Double.isNaN(tests[i]) ? Double.NaN : tests[i] != 0 ? first[i] : second[i];
    }
    result.inherit(condition);
    for (int row = 0; row < result.rows; row++) {
      for (int i = result.start(row); i < result.start(row + 1); i++) {
        result.mark(row, (tests[i] != 0 ? yes : no).gap(row));
      }
    }
    return result;
  }

  /** One number from each row's array. */
  BlockValues reduce(RowFunction function, String call) {
    BlockValues result = new BlockValues(new double[rows], null);
    Gap empty = row -> call + " is needed, but the array is empty";
    int[] starts = Objects.requireNonNull(offsets);
    double[] out = result.numbers;
    switch (function) {
      case LEN -> Arrays.setAll(out, this::length);
      case SUM -> sums(starts, out);
      default -> extremes(starts, function == RowFunction.MAX ? 1 : -1, out);
    }
    boolean needsOne = function == RowFunction.MIN || function == RowFunction.MAX;
    for (int row = 0; (needsOne || gaps != null) && row < rows; row++) {
      Gap gap = gap(row) == null && needsOne && length(row) == 0 ? empty : gap(row);
      if (gap != null) {
        result.mark(row, gap);
        out[row] = Double.NaN;
      }
    }
    return result;
  }

  private void sums(int[] starts, double[] out) {
    int i = 0;
    for (int row = 0; row < out.length; row++) {
      double sum = 0;
      for (int end = starts[row + 1]; i != end; i++) {
        sum += numbers[i];
      }
      out[row] = sum;
    }
  }

  private void extremes(int[] starts, double sign, double[] out) {
    int i = 0;
    for (int row = 0; row < out.length; row++) {
      double most = Double.NEGATIVE_INFINITY;
      for (int end = starts[row + 1]; i != end; i++) {
        most = Math.max(most, sign * numbers[i]);
      }
      out[row] = sign * most;
    }
  }

  /** One element of each row's array. */
  BlockValues element(BlockValues index, String call) {
    BlockValues result = new BlockValues(new double[rows], null);
    Gap absent =
        row ->
            call
                + " is needed, but "
                + (index.numbers[row] != Math.rint(index.numbers[row])
                    ? "the index is " + Numbers.show(index.numbers[row])
                    : length(row) == 0
                        ? "the array is empty"
                        : "the array has "
                            + length(row)
                            + (length(row) == 1 ? " element" : " elements"));
    for (int row = 0; row < rows; row++) {
      double place = index.numbers[row];
      result.mark(row, gap(row));
      result.mark(row, index.gap(row));
      result.mark(row, place >= 0 && place < length(row) && place == (int) place ? null : absent);
      result.numbers[row] =
          result.gap(row) == null ? numbers[start(row) + (int) place] : Double.NaN;
    }
    return result;
  }

  /** For each row, the index that lies so many places before the end of its array. */
  BlockValues fromEnd(double negative) {
    double[] places = new double[rows];
    Arrays.setAll(places, row -> length(row) + negative);
    return new BlockValues(places, null);
  }

  /** The elements for which the condition holds. */
  BlockValues masked(BlockValues condition, String call) {
    BlockValues shape = shapedLike(call, this, condition);
    double[] all = spreadOver(shape);
    double[] tests = condition.spreadOver(shape);
    shape.inherit(this).inherit(condition);
    Gap undecided = row -> "the condition in " + call + " has no value, as when an element is NaN";
    int[] starts = new int[rows + 1];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      for (int i = shape.start(row); i < shape.start(row + 1); i++) {
        if (Double.isNaN(tests[i])) {
          shape.mark(row, undecided);
        } else if (tests[i] != 0) {
          shape.numbers[count++] = all[i];
        }
      }
      starts[row + 1] = count;
    }
    BlockValues result = new BlockValues(Arrays.copyOf(shape.numbers, count), starts);
    result.gaps = shape.gaps;
    return result;
  }

  /** Room for a result. A row whose arrays differ in length is empty, and says so. */
  private static BlockValues shapedLike(String formula, BlockValues... all) {
    BlockValues[] arrays =
        Arrays.stream(all).filter(one -> one.offsets != null).toArray(BlockValues[]::new);
    BlockValues first = arrays.length == 0 ? all[0] : arrays[0];
    if (Arrays.stream(arrays).allMatch(one -> Arrays.equals(one.offsets, first.offsets))) {
      return new BlockValues(new double[first.numbers.length], first.offsets);
    }
    int[] starts = new int[first.rows + 1];
    @Nullable Gap[] gaps = new Gap[first.rows];
    for (int row = 0; row < first.rows; row++) {
      for (BlockValues other : arrays) {
        if (other.gap(row) != null) {
          gaps[row] = other.gap(row);
        } else if (gaps[row] == null && other.length(row) != first.length(row)) {
          gaps[row] =
              at ->
                  "'%s' pairs the elements of arrays of %s and %s numbers"
                      .formatted(formula, first.length(at), other.length(at));
        }
      }
      starts[row + 1] = starts[row] + (gaps[row] == null ? first.length(row) : 0);
    }
    BlockValues result = new BlockValues(new double[starts[first.rows]], starts);
    result.gaps = gaps;
    return result;
  }

  /** These numbers, one for each of the shape's. */
  private double[] spreadOver(BlockValues shape) {
    if (Arrays.equals(offsets, shape.offsets)) {
      return numbers;
    }
    double[] spread = new double[shape.numbers.length];
    for (int row = 0; row < rows; row++) {
      if (offsets == null) {
        Arrays.fill(spread, shape.start(row), shape.start(row + 1), numbers[row]);
      } else {
        System.arraycopy(numbers, start(row), spread, shape.start(row), shape.length(row));
      }
    }
    return spread;
  }

  /** Takes over an argument's gaps, but not that of a number which made no difference. */
  private BlockValues inherit(BlockValues argument) {
    for (int row = 0; argument.gaps != null && row < rows; row++) {
      boolean needed = argument.offsets != null;
      for (int i = start(row); !needed && i < start(row + 1); i++) {
        needed = Double.isNaN(numbers[i]);
      }
      mark(row, needed ? argument.gap(row) : null);
    }
    return this;
  }

  /** The first reason stands. */
  private void mark(int row, @Nullable Gap gap) {
    if (gap != null && gap(row) == null) {
      if (gaps == null) {
        gaps = new Gap[rows];
      }
      gaps[row] = gap;
    }
  }
}
