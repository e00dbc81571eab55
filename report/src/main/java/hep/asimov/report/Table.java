package hep.asimov.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Rows of typed cells, built from top to bottom. {@link #text} draws it for a terminal, and a
 * {@link Report} as HTML.
 */
public final class Table {
  private final List<String> header;
  private final List<List<Cell>> rows = new ArrayList<>();

  /** The header may be empty. */
  public Table(String... header) {
    this(List.of(header));
  }

  public Table(List<String> header) {
    this.header = List.copyOf(header);
  }

  /** Rows may differ in length. */
  public Table row(List<Cell> cells) {
    rows.add(List.copyOf(cells));
    return this;
  }

  /** A row that opens with a text. */
  public Table row(String label, Cell... cells) {
    return row(Stream.concat(Stream.of(Cell.text(label)), Stream.of(cells)).toList());
  }

  public List<String> header() {
    return header;
  }

  public List<List<Cell>> rows() {
    return List.copyOf(rows);
  }

  /** Indented, in aligned columns. */
  public String text() {
    List<List<Cell>> lines = new ArrayList<>(rows);
    if (!header.isEmpty()) {
      lines.add(0, header.stream().map(Cell::text).toList());
    }
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<Cell> cells : lines) {
      for (int i = 0; i < cells.size(); i++) {
        widths.merge(i, cells.get(i).shown().length(), Math::max);
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<Cell> cells : lines) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < cells.size(); i++) {
        String shown = cells.get(i).shown();
        line.append("  ")
            .append(shown)
            .append(" ".repeat(widths.getOrDefault(i, 0) - shown.length()));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  String html() {
    boolean judged = rows.stream().anyMatch(cells -> !verdict(cells).isEmpty());
    StringBuilder table = new StringBuilder("<div class=\"table\">");
    table.append(judged ? "<table class=\"verdicts\">\n" : "<table>\n");
    if (!header.isEmpty()) {
      table.append("<thead><tr>");
      header.forEach(title -> table.append(Markup.tagged("th", title)));
      table.append("</tr></thead>\n");
    }
    for (List<Cell> cells : rows) {
      table.append(judged ? "<tr class=\"" + verdict(cells) + "\">" : "<tr>");
      cells.forEach(cell -> table.append(Markup.tagged("td", cell.shown())));
      table.append("</tr>\n");
    }
    return table.append("</table></div>\n").toString();
  }

  private static String verdict(List<Cell> cells) {
    return cells.stream()
        .map(cell -> cell.verdict)
        .filter(word -> !word.isEmpty())
        .findFirst()
        .orElse("");
  }
}
