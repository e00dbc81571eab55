package hep.asimov.ntuples.internal;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as programs spell them in text files. */
public final class NumberText {
  private static final int MAX_LENGTH = 1200;
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([ed][+-]?\\d++)?");

  private NumberText() {}

  /** A plain decimal number, quickly; NaN for anything else, which {@link #parse} then decides. */
  public static double plain(byte[] text, int start, int end) {
    if (end <= start || !isPlain(text[start], text[end - 1], end - start)) {
      return Double.NaN;
    }
    try {
      return JavaDoubleParser.parseDouble(text, start, end - start);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** As {@link #plain(byte[], int, int)}. */
  public static double plain(char[] text, int start, int end) {
    if (end <= start || !isPlain(text[start], text[end - 1], end - start)) {
      return Double.NaN;
    }
    try {
      return JavaDoubleParser.parseDouble(text, start, end - start);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Any spelling of a number, a truth value or a missing value (NaN); null for other text. */
  public static @Nullable Double parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    String word = trim(text).toLowerCase(Locale.ROOT).replace('\u2212', '-');
    return switch (word) {
      case "true" -> 1.0;
      case "false" -> 0.0;
      case "", "nan", "-nan", "+nan", "-nan(ind)", "na", "n/a", "#n/a", "<na>", "null", "none" ->
          Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      // Fortran writes the exponent with a D.
      default -> DECIMAL.matcher(word).matches() ? Double.valueOf(word.replace('d', 'e')) : null;
    };
  }

  /** Without the blanks around it, no-break spaces included. */
  public static String trim(String text) {
    return text.replace('\u00a0', ' ').replace('\u202f', ' ').strip();
  }

  /** The last character keeps out Java's own suffixes, as in "3d". */
  private static boolean isPlain(int first, int last, int length) {
    return last >= '0' && last <= '9' && first >= '+' && first <= '9' && length <= MAX_LENGTH;
  }
}
