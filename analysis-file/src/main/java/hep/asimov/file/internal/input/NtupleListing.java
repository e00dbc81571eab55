package hep.asimov.file.internal.input;

import hep.asimov.ntuples.internal.Column;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.TableFile;
import java.io.IOException;
import java.nio.file.Path;

/** What an ntuple file holds, for people and for provenance. */
public final class NtupleListing {
  private static final int MAX_PADDING = 40;

  private NtupleListing() {}

  /** The format, and each table with its rows and columns, as lines that each end in a break. */
  public static String describe(Path file) {
    Formats.Opened opened;
    TableFile.Contents contents;
    try {
      opened = Formats.open(file);
      contents = opened.reader().contents();
    } catch (IOException e) {
      throw Failures.reading(file.toString(), e);
    }
    StringBuilder text = new StringBuilder(file + ": " + contents.format());
    text.append(opened.packing().isEmpty() ? "" : " (" + opened.packing() + ")").append('\n');
    contents.tables().forEach(table -> describe(table, text));
    String others = contents.describeOthers();
    if (contents.tables().isEmpty()) {
      text.append("\nNo tuple. ")
          .append(others.isEmpty() ? "The file is empty.\n" : "The file holds " + others + ".\n");
    } else if (!others.isEmpty()) {
      text.append("\nOther objects: ").append(others).append('\n');
    }
    return text.toString();
  }

  private static void describe(TableFile.Summary table, StringBuilder text) {
    text.append('\n')
        .append(table.name().isEmpty() ? "" : printable(table.name()) + ": ")
        .append(count(table.rows(), "row"))
        .append(", ")
        .append(count(table.columns().size(), "column"))
        .append('\n');
    int width = table.columns().stream().mapToInt(c -> label(c).length()).max().orElse(0);
    for (Column column : table.columns()) {
      String label = label(column);
      text.append("  ")
          .append(label)
          .append(" ".repeat(2 + Math.max(0, Math.min(width, MAX_PADDING) - label.length())))
          .append(printable(column.type()))
          .append(column.kind() != null && !column.name().isEmpty() ? "\n" : " (not readable)\n");
    }
  }

  private static String label(Column column) {
    return column.name().isEmpty() ? "(unnamed)" : printable(column.name());
  }

  private static String printable(String name) {
    return name.replaceAll("\\p{Cntrl}", "?");
  }

  private static String count(long number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }
}
