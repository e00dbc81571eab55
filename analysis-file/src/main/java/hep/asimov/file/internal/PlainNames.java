package hep.asimov.file.internal;

import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names such as "e/mu", with Greek letters or signs, as words for files and parameters. */
public final class PlainNames {
  private static final Pattern GREEK = Pattern.compile("GREEK (?:SMALL|CAPITAL) LETTER (\\w+)");

  private PlainNames() {}

  /** Each name's plain word. Where two would share it, their letters are spelled out first. */
  public static Map<String, String> of(Collection<String> names, UnaryOperator<String> plain) {
    Map<String, String> words = new LinkedHashMap<>();
    for (String name : names) {
      String usual = plain.apply(name);
      boolean shared = names.stream().map(plain).filter(usual::equalsIgnoreCase).count() > 1;
      String word = shared ? plain.apply(spelled(name)) : usual;
      while (words.values().stream().anyMatch(word::equalsIgnoreCase)) {
        word += "_";
      }
      words.put(name, word);
    }
    return words;
  }

  private static String spelled(String name) {
    StringBuilder text = new StringBuilder();
    String bare = Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    for (int letter : bare.codePoints().toArray()) {
      Matcher greek = GREEK.matcher(String.valueOf(Character.getName(letter)));
      text.append(
          greek.matches() ? greek.group(1).toLowerCase(Locale.ROOT) : Character.toString(letter));
    }
    return text.toString().replace("+", "plus").replace("lamda", "lambda");
  }
}
