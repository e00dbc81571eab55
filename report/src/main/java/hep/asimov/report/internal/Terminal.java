package hep.asimov.report.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Plain text for summaries. */
public final class Terminal {
  private Terminal() {}

  /** Rows may differ in length. */
  public static String table(List<List<String>> rows) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths.merge(i, row.get(i).length(), Math::max);
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append("  ")
            .append(row.get(i))
            .append(" ".repeat(widths.getOrDefault(i, 0) - row.get(i).length()));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Under a heading; empty if there are none. */
  public static String warnings(List<String> warnings) {
    return warnings.isEmpty()
        ? ""
        : warnings.stream()
            .map(warning -> "  - " + warning + "\n")
            .collect(Collectors.joining("", "\nWarnings\n", ""));
  }

  /** As in 1,024, in any locale. */
  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
