package hep.asimov.report;

import hep.asimov.internal.Rounding;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * One entry of a {@link Table}: a text, a verdict or a number with all its digits, and how a reader
 * sees it. Immutable.
 */
public final class Cell {
  private final String shown;
  private final OptionalDouble value;
  private final OptionalDouble error;

  /** The word that colours its row; empty unless it is a verdict. */
  final String verdict;

  private Cell(String shown, OptionalDouble value, OptionalDouble error, String verdict) {
    this.shown = shown;
    this.value = value;
    this.error = error;
    this.verdict = verdict;
  }

  public static Cell text(String text) {
    return new Cell(text, OptionalDouble.empty(), OptionalDouble.empty(), "");
  }

  /** Opens with pass, fail, doubtful, undecided or skipped, in any case, and colours its row. */
  public static Cell verdict(String word) {
    return new Cell(
        word,
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        word.toLowerCase(Locale.ROOT).replaceFirst("(?s)[^a-z].*", ""));
  }

  /** Shown with so many significant digits. */
  public static Cell number(double value, int digits) {
    return new Cell(
        Rounding.digits(value, digits), OptionalDouble.of(value), OptionalDouble.empty(), "");
  }

  /** Shown as in 1,024. */
  public static Cell count(long count) {
    return number((double) count, 1).shownAs(String.format(Locale.ROOT, "%,d", count));
  }

  /** Shown to the place of the error's second digit. */
  public static Cell withError(double value, double error) {
    return new Cell(
        Rounding.withError(value, error), OptionalDouble.of(value), OptionalDouble.of(error), "");
  }

  /** The same content in other words, as with a unit or a remark. */
  public Cell shownAs(String text) {
    return new Cell(text, value, error, verdict);
  }

  public String shown() {
    return shown;
  }

  /** Absent unless it is a number. NaN is a number that could not be found. */
  public OptionalDouble value() {
    return value;
  }

  public OptionalDouble error() {
    return error;
  }
}
