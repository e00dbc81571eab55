package hep.asimov.ntuples.internal.numpy;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The strings, whole numbers, truth values and brackets that a header of NumPy's is made of. */
final class PythonLiteral {
  private static final String FAULT = "the array's header cannot be understood";
  private static final int MAX_DEPTH = 64;
  private static final Pattern TOKEN =
      Pattern.compile("\\s*+(?:([(\\[{])|([)\\]}])|[,:]|u?(['\"])|(\\d{1,18})L?|(True|False))");

  private final String text;
  private int position;

  private PythonLiteral(String text) {
    this.text = text;
  }

  /**
   * The items in the outermost brackets: String, Long, Boolean or List. A dict's keys are items.
   */
  static List<?> items(String text) throws FormatException {
    int start = text.indexOf('{');
    check(start >= 0, FAULT);
    return new PythonLiteral(text.substring(start + 1)).untilClosed(0);
  }

  private List<Object> untilClosed(int depth) throws FormatException {
    check(depth < MAX_DEPTH, FAULT);
    List<Object> items = new ArrayList<>();
    while (true) {
      Matcher token = TOKEN.matcher(text).region(position, text.length());
      check(token.lookingAt(), FAULT);
      position = token.end();
      if (token.group(1) != null) {
        items.add(untilClosed(depth + 1));
      } else if (token.group(2) != null) {
        return items;
      } else if (token.group(3) != null) {
        items.add(string(token.group(3).charAt(0)));
      } else if (token.group(4) != null) {
        items.add(Long.valueOf(token.group(4)));
      } else if (token.group(5) != null) {
        items.add(token.group(5).equals("True"));
      }
    }
  }

  private String string(char quote) throws FormatException {
    StringBuilder value = new StringBuilder();
    for (char c = next(); c != quote; c = next()) {
      if (c == '\\') {
        char escaped = next();
        value.append("\\'\"".indexOf(escaped) < 0 ? "\\" : "").append(escaped);
      } else {
        value.append(c);
      }
    }
    return value.toString();
  }

  private char next() throws FormatException {
    check(position < text.length(), FAULT);
    return text.charAt(position++);
  }
}
