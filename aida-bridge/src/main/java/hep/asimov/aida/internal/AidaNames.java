package hep.asimov.aida.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names that JAIDA can read. Files and live trees use the same ones. */
public final class AidaNames {
  /** The annotation that marks an object as ours. It holds the path within the results. */
  public static final String MARK = "Asimov result";

  // A backslash escapes a slash in JAIDA's paths.
  private static final Pattern UNFIT_IN_PATH = Pattern.compile("[/\\\\\\p{Cntrl}]");
  // JAIDA joins a file's columns into one booking string, which it then splits at these.
  private static final Pattern UNFIT_IN_COLUMN = Pattern.compile("[=,;{} \\p{Cntrl}]");
  private static final Pattern NOT_IN_WORD = Pattern.compile("[^\\p{L}\\p{N}_.+-]+");

  private AidaNames() {}

  /** Any text as the name of one object or folder: "x1/x2" becomes "x1_x2". */
  public static String segment(String text) {
    String name = UNFIT_IN_PATH.matcher(legible(text)).replaceAll("_");
    return name.isEmpty() || name.equals(".") || name.equals("..") ? "_" + name : name;
  }

  /** The absolute path with one {@link #segment} for each text. */
  public static String path(String... parts) {
    return Arrays.stream(parts).map(AidaNames::segment).collect(Collectors.joining("/", "/", ""));
  }

  /** A label as a name that is easy to type: "data / model" becomes "data_model". */
  public static String plain(String label) {
    return segment(NOT_IN_WORD.matcher(label).replaceAll(" ").strip().replace(' ', '_'));
  }

  /** The names, all different, under which these columns are written. Fit ones are kept. */
  public static List<String> columns(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    List<String> written = new ArrayList<>();
    for (String name : names) {
      String fit = name.isEmpty() ? "_" : UNFIT_IN_COLUMN.matcher(legible(name)).replaceAll("_");
      written.add(fit.equals(name) ? name : claim(fit, taken));
    }
    return written;
  }

  /** The objects' paths: absolute, all different, and none a folder of another. */
  static List<String> paths(List<AidaObject> objects) {
    List<String> paths = objects.stream().map(object -> absolute(object.path())).toList();
    Set<String> taken = new HashSet<>();
    for (String path : paths) {
      for (String above = folder(path); !above.equals("/"); above = folder(above)) {
        taken.add(above);
      }
    }
    taken.add("/");
    List<String> distinct = new ArrayList<>();
    paths.forEach(path -> distinct.add(claim(path, taken)));
    return distinct;
  }

  static String absolute(String path) {
    return path(
        Arrays.stream(path.split("/")).filter(part -> !part.isEmpty()).toArray(String[]::new));
  }

  static String folder(String path) {
    return path.substring(0, Math.max(1, path.lastIndexOf('/')));
  }

  static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The object's annotation, our mark, and the original names of renamed columns. */
  static Map<String, String> annotation(AidaObject object, String path) {
    Map<String, String> items = new LinkedHashMap<>(object.annotation());
    // JAIDA keeps the title under this key, in any letter case.
    items.keySet().removeIf("Title"::equalsIgnoreCase);
    items.put(MARK, path);
    if (object instanceof AidaObject.Tuple tuple) {
      List<String> names = tuple.columns().columnNames();
      List<String> written = columns(names);
      for (int i = 0; i < names.size(); i++) {
        if (!names.get(i).equals(written.get(i))) {
          items.put("column " + written.get(i), names.get(i));
        }
      }
    }
    return items;
  }

  /** The text with U+FFFD for each character that XML cannot hold. */
  static String legible(String text) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      kept.appendCodePoint(isXml(text.codePointAt(i)) ? text.codePointAt(i) : 0xFFFD);
    }
    return kept.toString();
  }

  private static boolean isXml(int c) {
    return c == '\t'
        || c == '\n'
        || c == '\r'
        || (c >= 0x20 && c < 0xD800)
        || (c >= 0xE000 && c < 0xFFFE)
        || c > 0xFFFF;
  }

  private static String claim(String name, Set<String> taken) {
    String candidate = name;
    for (int n = 2; !taken.add(candidate); n++) {
      candidate = name + "_" + n;
    }
    return candidate;
  }
}
