package hep.asimov.report.internal;

import java.util.List;
import java.util.stream.Collectors;

/** Plain text for summaries. */
public final class Terminal {
  private Terminal() {}

  /** Under a heading; empty if there are none. */
  public static String warnings(List<String> warnings) {
    return warnings.isEmpty()
        ? ""
        : warnings.stream()
            .map(warning -> "  - " + warning + "\n")
            .collect(Collectors.joining("", "\nWarnings\n", ""));
  }
}
