package hep.asimov.internal;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.InputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what a mistyped name was meant to be. */
public final class Names {
  private static final int LISTED = 12;
  private static final int COMPARED_LENGTH = 200;

  private Names() {}

  /** The index of a column, matched in another letter case where only one name then fits. */
  public static int columnIndex(String table, String wanted, List<String> known) {
    int[] matches =
        IntStream.range(0, known.size()).filter(i -> known.get(i).equals(wanted)).toArray();
    if (matches.length == 0) {
      matches =
          IntStream.range(0, known.size())
              .filter(i -> known.get(i).equalsIgnoreCase(wanted))
              .toArray();
    }
    if (matches.length == 0) {
      throw missingColumn(table, wanted, known);
    }
    if (matches.length > 1) {
      throw new InputException(
          table
              + ": column '"
              + wanted
              + "' is ambiguous: it matches "
              + list(Arrays.stream(matches).mapToObj(known::get).toList()));
    }
    return matches[0];
  }

  /** The index of a parameter; {@code context} opens the message if there is none. */
  public static int parameterIndex(String context, String wanted, List<String> known) {
    int index = known.indexOf(wanted);
    if (index < 0) {
      throw new InputException(
          context + "there is no parameter '" + wanted + "'" + hint(wanted, known));
    }
    return index;
  }

  public static void requireDistinct(String kind, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException("the " + kind + " '" + name + "' is given twice");
      }
    }
  }

  public static InputException missingColumn(
      String table, String wanted, Collection<String> known) {
    return new InputException(
        table + ": there is no column '" + wanted + "'" + hint(wanted, known));
  }

  /** Ends a message with the nearest known name and the first few of all. */
  public static String hint(String wanted, Collection<String> known) {
    return (wanted.indexOf('\u00a0') < 0 ? "" : ", which has a no-break space (U+00A0)")
        + known.stream()
            .min(Comparator.comparingInt(name -> distance(comparable(wanted), comparable(name))))
            .map(
                nearest ->
                    "; the nearest is '"
                        + nearest
                        + "'"
                        + (known.size() > 1 ? " (of " + list(known) + ")" : ""))
            .orElse("; there are none");
  }

  /** Whether one mistyped letter of a longer name would make it one of the known ones. */
  public static boolean isSlipFor(String wanted, Collection<String> known) {
    return wanted.length() > 2
        && known.stream().anyMatch(name -> distance(comparable(wanted), comparable(name)) == 1);
  }

  /** The columns, each to be read as one number a row. */
  public static Map<String, ColumnKind> asNumbers(List<String> columns) {
    Map<String, ColumnKind> kinds = new LinkedHashMap<>();
    columns.forEach(column -> kinds.put(column, ColumnKind.NUMBER));
    return kinds;
  }

  public static List<String> ofKind(Map<String, ColumnKind> columns, ColumnKind kind) {
    return columns.keySet().stream().filter(column -> columns.get(column) == kind).toList();
  }

  /** The first few names, with commas. */
  public static String list(Collection<String> names) {
    String first = names.stream().limit(LISTED).collect(Collectors.joining(", "));
    return names.size() > LISTED ? first + " and " + (names.size() - LISTED) + " more" : first;
  }

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
