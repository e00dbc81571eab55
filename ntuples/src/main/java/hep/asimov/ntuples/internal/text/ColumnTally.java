package hep.asimov.ntuples.internal.text;

import hep.asimov.ntuples.internal.NumberText;
import java.util.HashMap;
import java.util.Map;

/** What the rows so far say of one column, for telling a total from an event. */
final class ColumnTally {
  private static final int DIGITS = 9;

  final String name;
  long rows;
  long numbers;
  long nonZero;
  double sum;
  double sumOfSizes;
  double largest;
  double secondLargest;
  double least = Double.POSITIVE_INFINITY;
  double most = Double.NEGATIVE_INFINITY;

  /** The last digit that any of the first numbers uses, such as 0.01 or 100. */
  double unit = Double.POSITIVE_INFINITY;

  private final Map<String, Integer> forms = new HashMap<>();
  private int studied;

  ColumnTally(String name) {
    this.name = name;
  }

  /** Whether the number stands out as a sum would, be it of rows that are summed once already. */
  boolean isExceededBy(double value) {
    double size = Math.abs(value);
    return size > largest && 3 * size >= Math.abs(sum);
  }

  void add(double value) {
    rows++;
    if (Double.isFinite(value)) {
      double size = Math.abs(value);
      numbers++;
      nonZero += size > 0 ? 1 : 0;
      sum += value;
      sumOfSizes += size;
      if (size > secondLargest) {
        secondLargest = Math.min(size, largest);
        largest = Math.max(size, largest);
      }
      if (value < least || value > most) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
  }

  /** Notes how a cell is written. That is slow, and the first rows tell enough. */
  void study(String form, double value) {
    forms.merge(form, 1, Integer::sum);
    studied++;
    if (Double.isFinite(value) && value != 0 && unit > 0) {
      unit = Math.min(unit, unitOf(value));
    }
  }

  /** The share of the studied cells that have this form. */
  double shareOf(String form) {
    return forms.getOrDefault(form, 0) / (double) studied;
  }

  /** Whether few cells are like this, and most alike. A gap among numbers must be the only one. */
  boolean isOdd(String form) {
    int count = forms.getOrDefault(form, 0);
    return 4 * count <= studied
        && (count <= 1 || !isGap(form))
        && forms.values().stream().anyMatch(usual -> 2 * usual > studied);
  }

  boolean isGap(String form) {
    return form.isEmpty() && numbers > 0;
  }

  /** A text with 0 for each run of digits, so that "run 7" and "run 12" are alike. */
  static String form(String text, double value) {
    if (!Double.isNaN(value)) {
      return "0";
    }
    if (NumberText.parse(text) != null) {
      return "";
    }
    StringBuilder form = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isDigit(text.charAt(i))) {
        form.append(text.charAt(i));
      } else if (i == 0 || !Character.isDigit(text.charAt(i - 1))) {
        form.append('0');
      }
    }
    return form.toString();
  }

  /** 0 for a number with more decimals than a table would be rounded to. */
  static double unitOf(double value) {
    double unit = 1e9;
    for (int digit = DIGITS; digit >= -DIGITS; digit--, unit /= 10) {
      double steps = value / unit;
      if (Math.abs(steps - Math.rint(steps)) < 1e-14 * Math.abs(steps)) {
        return unit;
      }
    }
    return 0;
  }
}
