package hep.asimov.ntuples.internal.root;

import hep.asimov.ntuples.internal.NumberText;
import hep.asimov.ntuples.internal.columnar.NumberType;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Float16_t and Double32_t, whose packing stands in the title of a leaf or member as
 * "[low,high,bits]".
 */
final class PackedFloats {
  static final String UNKNOWN = "packed float of an unknown range";

  private static final Pattern ANY_RANGE = Pattern.compile("\\[[^\\[\\],]*+,");
  private static final Pattern RANGE =
      Pattern.compile("\\[([^\\[\\],]{1,40}),([^\\[\\],]{1,40})(?:, *(\\d{1,2}) *)?\\]");
  private static final int MAX_MANTISSA_BITS = 14;
  private static final int FLOAT16_MANTISSA_BITS = 12;

  private PackedFloats() {}

  /** Null where the range is not understood. */
  static @Nullable StoredNumber of(String title, boolean float16) {
    String type = float16 ? "Float16_t" : "Double32_t";
    Matcher range = RANGE.matcher(title);
    if (!range.find()) {
      return ANY_RANGE.matcher(title).find() ? null : unscaled(type, float16);
    }
    double low = bound(range.group(1));
    double high = bound(range.group(2));
    int given = range.group(3) == null ? Integer.SIZE : Integer.parseInt(range.group(3));
    int bits = given < 2 || given > Integer.SIZE ? Integer.SIZE : given;
    if (low < high) {
      double factor = (double) Math.min(1L << bits, 0xffffffffL) / (high - low);
      return new StoredNumber(
          type,
          Integer.BYTES,
          null,
          in -> {
            double value = NumberType.UINT32.read(in) / factor + low;
            return float16 ? (float) value : value;
          });
    }
    if (low != 0 || high != 0) {
      return null;
    }
    return bits <= MAX_MANTISSA_BITS ? truncated(type, bits) : unscaled(type, float16);
  }

  private static StoredNumber unscaled(String type, boolean float16) {
    return float16
        ? truncated(type, FLOAT16_MANTISSA_BITS)
        : new StoredNumber(type, Float.BYTES, NumberType.FLOAT32, NumberType.FLOAT32::read);
  }

  /** A byte of exponent, then two bytes for the sign and the top of the mantissa. */
  private static StoredNumber truncated(String type, int bits) {
    int sign = 1 << (bits + 1);
    return new StoredNumber(
        type,
        3,
        null,
        in -> {
          int exponent = in.uint8();
          int rest = in.uint16();
          float size =
              Float.intBitsToFloat((exponent << 23) | ((rest & (sign - 1)) << (23 - bits)));
          return (rest & sign) == 0 ? size : -size;
        });
  }

  /** NaN where the text is not understood. */
  private static double bound(String text) {
    String word = text.replace(" ", "").toLowerCase(Locale.ROOT);
    double sign = word.startsWith("-") ? -1 : 1;
    return switch (sign < 0 ? word.substring(1) : word) {
      case "pi" -> sign * Math.PI;
      case "2pi", "2*pi", "twopi" -> sign * 2 * Math.PI;
      case "pi/2" -> sign * Math.PI / 2;
      case "pi/4" -> sign * Math.PI / 4;
      default -> Objects.requireNonNullElse(NumberText.parse(word), Double.NaN);
    };
  }
}
