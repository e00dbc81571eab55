package hep.asimov.ntuples.internal;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Picks the tuple or tree that a user means. */
public final class TableChoice {
  private TableChoice() {}

  /** Whether {@code wanted} is this very path, so that no other table can fit better. */
  public static boolean isExact(String path, @Nullable String wanted) {
    return wanted != null && bare(path).equals(bare(wanted));
  }

  /** The paths that fit best: exactly, else by their last part, else in another letter case. */
  public static List<String> matches(List<String> paths, @Nullable String wanted) {
    if (wanted == null) {
      return paths;
    }
    String name = bare(wanted);
    List<Predicate<String>> rules =
        List.of(
            path -> bare(path).equals(name),
            path -> lastPart(path).equals(name),
            path -> bare(path).equalsIgnoreCase(name) || lastPart(path).equalsIgnoreCase(name));
    return rules.stream()
        .map(rule -> paths.stream().filter(rule).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The one path that fits; {@code others} says what a file without tables holds. */
  public static String choose(
      String file, List<String> paths, @Nullable String wanted, String others) {
    if (paths.isEmpty()) {
      throw new InputException(
          file
              + ": there is no tuple in this file; "
              + (others.isEmpty() ? "it is empty" : "it holds " + others));
    }
    List<String> found = matches(paths, wanted);
    if (found.isEmpty()) {
      throw new InputException(
          file + ": there is no tuple '" + wanted + "'" + Names.hint("" + wanted, paths));
    }
    if (found.size() > 1) {
      throw new InputException(
          file
              + ": there are "
              + found.size()
              + (wanted == null ? " tuples" : " tuples that match '" + wanted + "'")
              + "; choose one with the key 'tuple' (for init, --tuple): "
              + Names.list(found));
    }
    return found.get(0);
  }

  private static String bare(String path) {
    return path.startsWith("/") ? path.substring(1) : path;
  }

  private static String lastPart(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
