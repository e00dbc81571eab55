package hep.asimov.ntuples.internal.text;

import hep.asimov.ntuples.internal.Failures;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A row that may be a total. Small numbers often add up by chance, so a sum counts only together
 * with the row's size, its label and its other cells.
 */
final class SuspectRow {
  private static final Pattern TOTAL_WORD =
      Pattern.compile(
          "(?iu)(?<!\\p{L})((sub)?tota+l\\p{L}{0,2}|\\p{L}*summ[ae]|suma?|somm?[ae]|gesamt\\p{L}*"
              + "|(over)?all|combined|\u2211|\u0438\u0442\u043e\u0433\u043e|\u5408[\u8ba1\u8a08])(?!\\p{L})");

  /** What six digits or a sum in single precision lose. */
  private static final double RELATIVE_ERROR = 1e-5;

  /** A row this many times the size of any other is no part of a spectrum. */
  private static final double DWARFING = 10;

  // The largest accepted chance of an accident: with an odd label, with a lone gap, and with
  // neither.
  private static final double IF_ODD = 0.05;
  private static final double IF_GAP = 0.01;
  private static final double IF_PLAIN = 0.002;

  /** Some of a column's numbers. */
  private record Part(double sum, double sumOfSizes, long numbers, long nonZero, double largest) {}

  private record Cell(ColumnTally column, String form, double value, Part above) {
    Part others() {
      double size = Math.abs(value);
      return new Part(
          column.sum - value,
          column.sumOfSizes - size,
          column.numbers - 1,
          column.nonZero - 1,
          size == column.largest ? column.secondLargest : column.largest);
    }
  }

  final long line;
  private final List<Cell> cells = new ArrayList<>();

  SuspectRow(long line) {
    this.line = line;
  }

  /** To be called before the column counts this row. */
  void add(ColumnTally column, String form, double value) {
    Part above =
        new Part(column.sum, column.sumOfSizes, column.numbers, column.nonZero, column.largest);
    cells.add(new Cell(column, form, value, above));
  }

  /** Once all the file's {@code rows} are counted: why this one is a total, or null. */
  @Nullable String verdict(long rows) {
    for (int times = 1; times <= 2; times++) {
      for (boolean above : new boolean[] {false, true}) {
        Cell total = total(rows, above, times);
        if (total != null) {
          return "its %s is %sthe sum of the %s"
              .formatted(
                  Failures.quote(total.column.name),
                  times == 1 ? "" : "half ",
                  above ? "rows above" : "other rows");
        }
      }
    }
    return null;
  }

  /** Beside subtotals, or a second total, the rows add up to it two {@code times}. */
  private @Nullable Cell total(long rows, boolean above, int times) {
    List<Cell> sums = new ArrayList<>();
    boolean unexplained = false;
    boolean ordinary = false;
    for (Cell cell : cells) {
      ColumnTally column = cell.column;
      Part part = above ? cell.above : cell.others();
      if (!Double.isFinite(cell.value)) {
        ordinary |= column.shareOf(cell.form) > 0.5 && cell.form.contains("0");
      } else if (column.rows == rows && column.least < column.most) {
        if (isSum(cell, part, times)) {
          sums.add(cell);
        } else if (!isMean(cell, part)) {
          // Neither the sum nor the mean. A row's number would lie beyond the others'.
          unexplained = true;
          ordinary |= cell.value > column.least && cell.value < column.most;
        }
      }
    }
    for (Cell cell : sums) {
      Part part = above ? cell.above : cell.others();
      double chance = chance(cell, part, cell.others().largest);
      boolean found;
      if (isNamed()) {
        found = part.nonZero >= 2;
      } else if (isOdd(false) && !ordinary) {
        boolean subtotal = part.nonZero >= 4 && chance(cell, part, part.largest) < IF_PLAIN;
        found = subtotal || (part.nonZero >= 2 && chance < IF_ODD);
      } else if (unexplained || ordinary) {
        boolean dwarfs = Math.abs(cell.value) > DWARFING * cell.others().largest;
        found = dwarfs && (isOdd(true) || !ordinary || sums.size() > 1);
      } else {
        // With rows below it, any of the first few rows had its chance.
        boolean clear = !above || Math.abs(cell.value) > 2 * cell.others().largest;
        double limit = isOdd(true) ? IF_GAP : IF_PLAIN;
        found = clear && times == 1 && part.nonZero >= 3 && chance < limit;
      }
      if (found) {
        return cell;
      }
    }
    return null;
  }

  private boolean isNamed() {
    return cells.stream()
        .anyMatch(
            cell -> cell.column.shareOf(cell.form) <= 0.5 && TOTAL_WORD.matcher(cell.form).find());
  }

  /** Whether it has a label or a blank where most rows have something else. */
  private boolean isOdd(boolean gapsCount) {
    return cells.stream()
        .anyMatch(
            cell -> cell.column.isOdd(cell.form) && (gapsCount || !cell.column.isGap(cell.form)));
  }

  private static boolean isSum(Cell cell, Part part, int times) {
    return Math.abs(cell.value - part.sum / times) <= rounding(cell, part, times);
  }

  private static boolean isMean(Cell cell, Part part) {
    double unit = Math.min(1, Math.min(cell.column.unit, ColumnTally.unitOf(cell.value)));
    double mean = part.sum / (double) part.numbers;
    return Math.abs(cell.value - mean) <= unit / 2 + RELATIVE_ERROR * Math.abs(mean);
  }

  /** A sheet adds the full numbers, but saves them as they are shown. Whole ones are exact. */
  private static double rounding(Cell cell, Part part, int times) {
    double unit = cell.column.unit;
    double ofParts = unit < 1 ? unit * Math.sqrt((double) part.nonZero) : 0;
    return Math.min(1, ColumnTally.unitOf(cell.value)) / 2
        + (ofParts + RELATIVE_ERROR * part.sumOfSizes) / times;
  }

  /** Roughly that of an event being so much larger than the rest, and then hitting their sum. */
  private static double chance(Cell cell, Part part, double largestOther) {
    double size = Math.abs(cell.value);
    double width = Math.max(cell.column.unit, 2 * rounding(cell, part, 1));
    // Numbers of both signs wander, and their sum passes every value of their own size.
    double needed = part.sumOfSizes > 2 * Math.abs(part.sum) ? 2 * largestOther : largestOther;
    return size >= needed ? width / size * Math.pow(largestOther / size, 3) : 1;
  }
}
