package hep.asimov.internal;

import hep.asimov.fit.Stretch;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers for people: rounded to what their errors allow, in ASCII and in any locale. */
public final class Rounding {
  private static final String UNKNOWN = "n/a";

  private Rounding() {}

  public static String digits(double value, int digits) {
    return Double.isNaN(value) ? UNKNOWN : Numbers.show(value, digits);
  }

  /** Two digits of a probability that is given by its decimal logarithm, however small it is. */
  public static String probability(double log10) {
    if (!(log10 < -300) || Double.isInfinite(log10)) {
      return digits(Math.pow(10, log10), 2);
    }
    double exponent = Math.floor(log10 - Math.log10(0.995));
    return Numbers.show(Math.pow(10, log10 - exponent), 2) + "e" + (long) exponent;
  }

  /** To the place of the error's second digit. */
  public static String toError(double value, double error) {
    if (!Double.isFinite(value) || !(error > 1e-12 && error < 1e12)) {
      return digits(value, 4);
    }
    return BigDecimal.valueOf(value)
        .setScale(Math.max(0, 1 - (int) Math.floor(Math.log10(error))), RoundingMode.HALF_EVEN)
        .toPlainString();
  }

  public static String withError(double value, double error) {
    return toError(value, error)
        + (error > 0 && Double.isFinite(value) ? " +- " + toError(error, error) : "");
  }

  public static String stretch(Stretch stretch) {
    double precision = (stretch.high() - stretch.low()) / 20;
    return "["
        + toError(stretch.low(), precision)
        + ", "
        + toError(stretch.high(), precision)
        + "]";
  }
}
