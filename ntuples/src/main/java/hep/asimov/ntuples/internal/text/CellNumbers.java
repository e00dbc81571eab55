package hep.asimov.ntuples.internal.text;

import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.NumberText;
import java.util.regex.Pattern;

/** Reads cells as numbers, and refuses those whose decimal mark could mean two things. */
final class CellNumbers {
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?\\d{1,3}([.,' \u2019]\\d{2,3}){1,9}([.,]\\d+)?");

  private final char separator;
  private final byte[] scratch = new byte[64];
  private DecimalMark mark;

  CellNumbers(char separator, DecimalMark mark) {
    this.separator = separator;
    this.mark = mark;
  }

  double read(Cells cells, int cell) throws FormatException {
    int length = cells.length(cell);
    if (length == 0) {
      return Double.NaN;
    }
    double value =
        mark == DecimalMark.POINT
            ? NumberText.plain(cells.bytes(), cells.start(cell), cells.end(cell))
            : withoutPoint(cells.bytes(), cells.start(cell), length);
    return Double.isNaN(value) ? unusual(cells.text(cell)) : value;
  }

  /** The quick way for whole numbers and decimal commas; NaN where it does not serve. */
  private double withoutPoint(byte[] bytes, int start, int length) {
    if (length > scratch.length) {
      return Double.NaN;
    }
    for (int i = 0; i < length; i++) {
      byte b = bytes[start + i];
      if (b == '.' || (b == ',' && mark == DecimalMark.UNKNOWN)) {
        return Double.NaN;
      }
      scratch[i] = b == ',' ? (byte) '.' : b;
    }
    return NumberText.plain(scratch, 0, length);
  }

  private double unusual(String text) throws FormatException {
    Double value = DecimalMark.parseEither(text);
    if (value == null) {
      throw refusal(
          text,
          GROUPED.matcher(text).matches()
              ? "seems to have a thousands separator; save the numbers without one"
              : "is not a number");
    }
    boolean comma = text.indexOf(',') >= 0;
    if (!comma && text.indexOf('.') < 0) {
      return value;
    }
    if (mark == DecimalMark.UNKNOWN) {
      mark = DecimalMark.provedBy(text);
    }
    DecimalMark used = comma ? DecimalMark.COMMA : DecimalMark.POINT;
    if (mark == DecimalMark.UNKNOWN) {
      // Semicolons go with decimal commas, and all other separators with points.
      if (comma != (separator == ';')) {
        throw refusal(
            text,
            "may have a decimal mark or a thousands separator; save the file with commas between"
                + " cells, decimal points and no thousands separators");
      }
      mark = used;
    }
    if (mark != used) {
      throw refusal(
          text,
          (comma
                  ? "has a comma, but other numbers have a decimal point"
                  : "has a point, but other numbers have a decimal comma")
              + "; use one decimal mark and no thousands separators");
    }
    return value;
  }

  private static FormatException refusal(String text, String cause) {
    return new FormatException(Failures.quote(text) + " " + cause);
  }
}
