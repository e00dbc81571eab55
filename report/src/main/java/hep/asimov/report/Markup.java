package hep.asimov.report;

import java.util.regex.Pattern;

/** Text for HTML and SVG. */
final class Markup {
  /** Summaries are in ASCII, for any terminal. */
  private static final Pattern PLUS_MINUS = Pattern.compile("(?<= )\\+-(?= \\d)");

  private Markup() {}

  /** Characters that XML cannot hold become U+FFFD. */
  static String escaped(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '&' -> safe.append("&amp;");
                case '"' -> safe.append("&quot;");
                case '\t', '\n', '\r' -> safe.append(' ');
                default -> safe.appendCodePoint(isAllowed(c) ? c : 0xfffd);
              }
            });
    return safe.toString();
  }

  /** Cuts the middle out, since long names often differ only at their ends. */
  static String shortened(String text, int longest) {
    int[] points = text.codePoints().toArray();
    int half = (longest - 1) / 2;
    return points.length <= longest
        ? text
        : new String(points, 0, half) + "…" + new String(points, points.length - half, half);
  }

  private static boolean isAllowed(int c) {
    return c >= ' ' && (c < 0xd800 || c > 0xdfff) && c != 0xfffe && c != 0xffff;
  }

  static String tagged(String tag, String text) {
    return "<" + tag + ">" + shown(text) + "</" + tag + ">\n";
  }

  /** A number stays on one line with its error. */
  static String shown(String text) {
    return Markup.escaped(PLUS_MINUS.matcher(text).replaceAll("±").replace(" ± ", "\u00a0±\u00a0"));
  }
}
