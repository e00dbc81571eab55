package hep.asimov.ntuples.internal.text;

import hep.asimov.ntuples.internal.NumberText;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether a file writes 1.5 or 1,5. A file keeps to one, so the other may group thousands. */
enum DecimalMark {
  POINT,
  COMMA,
  UNKNOWN;

  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** The mark that a number proves; 1234, 1,234 and 1.234 prove none. */
  static DecimalMark provedBy(String number) {
    boolean comma = number.indexOf(',') >= 0;
    if ((!comma && number.indexOf('.') < 0) || MAYBE_THOUSANDS.matcher(number).matches()) {
      return UNKNOWN;
    }
    return comma ? COMMA : POINT;
  }

  /** The value with either mark, or null if the text is no number. */
  static @Nullable Double parseEither(String text) {
    boolean stray = text.endsWith(",") || text.startsWith(",");
    return stray ? null : NumberText.parse(text.replace(',', '.'));
  }
}
