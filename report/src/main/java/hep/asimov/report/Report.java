package hep.asimov.report;

import static hep.asimov.report.Markup.shown;
import static hep.asimov.report.Markup.tagged;

import hep.asimov.report.internal.OutputFiles;
import hep.asimov.report.internal.ReportFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A page that needs no other file, built from top to bottom. Markup in a text stays text. Its
 * contents stand before the first heading.
 */
public final class Report {
  private static final int LONGEST_NAME = 80;
  private static final int LEAST_HEADINGS_FOR_CONTENTS = 3;

  private static final Pattern UNFIT_IN_NAME = Pattern.compile("[^a-z0-9_]+");

  private final String title;

  /** Markup, and figures that are drawn only when the page is asked for. */
  private final List<Object> blocks = new ArrayList<>();

  private final Map<String, Figure> figures = new LinkedHashMap<>();
  private final StringBuilder contents = new StringBuilder();
  private int headings;
  private int firstHeading = -1;

  public Report(String title) {
    this.title = title;
  }

  public Report heading(String text) {
    if (headings++ == 0) {
      firstHeading = blocks.size();
    }
    contents.append(headings == 1 ? "<li>" : "</li>\n<li>");
    return anchored("h2", text);
  }

  public Report subheading(String text) {
    return headings == 0 ? add(tagged("h3", text)) : anchored("h3", text);
  }

  public Report paragraph(String text) {
    return add(tagged("p", text));
  }

  /** As {@link #answers(Table)}, from texts. */
  public Report answers(List<List<String>> answers) {
    return answers(ofTexts(List.of(), answers, false));
  }

  /** The main numbers, in large type: each row is a label, a value and a remark. */
  public Report answers(Table answers) {
    return answers.rows().isEmpty()
        ? this
        : add(
            answers.rows().stream()
                .map(
                    answer ->
                        "<div>"
                            + tagged("span", answer.get(0).shown())
                            + tagged("strong", answer.get(1).shown())
                            + tagged("small", answer.get(2).shown())
                            + "</div>\n")
                .collect(Collectors.joining("", "<div class=\"answers\">\n", "</div>\n")));
  }

  /** Adds nothing if there are none. */
  public Report warnings(List<String> warnings) {
    return warnings.isEmpty() ? this : add(warningBox(warnings));
  }

  /** Adds nothing if it has no rows. */
  public Report table(Table table) {
    return table.rows().isEmpty() ? this : add(table.html());
  }

  /** A table of texts, whose header may be empty. */
  public Report table(List<String> header, List<List<String>> rows) {
    return table(ofTexts(header, rows, false));
  }

  /** A table of texts whose second column opens with a verdict, which gives the row its colour. */
  public Report verdicts(List<String> header, List<List<String>> rows) {
    return add(ofTexts(header, rows, true).html());
  }

  /** A table that opens on a click. */
  public Report foldedTable(String title, Table table) {
    return table.rows().isEmpty()
        ? this
        : add("<details>" + tagged("summary", title) + table.html() + "</details>\n");
  }

  public Report foldedTable(String title, List<String> header, List<List<String>> rows) {
    return foldedTable(title, ofTexts(header, rows, false));
  }

  /** Figures that follow each other stand side by side where there is room. */
  public Report figure(Figure figure) {
    String name = freeName(figure.name);
    figures.put(name, figure);
    blocks.add(new Placed(name, figure));
    return this;
  }

  public List<Figure> figures() {
    return List.copyOf(figures.values());
  }

  /** By the names of their files, which are all different, in the order of the page. */
  public Map<String, Figure> namedFigures() {
    return new LinkedHashMap<>(figures);
  }

  /** The page alone, without links to the plots' files. */
  public String page() {
    return page(new LinkedHashMap<>(), false);
  }

  /**
   * The texts of report.html and plots/*.svg, by their paths. A figure that cannot be drawn leaves
   * a warning on the page: results are worth more.
   */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>(Map.of(ReportFiles.PAGE, ""));
    files.put(ReportFiles.PAGE, page(files, true));
    return files;
  }

  /** Writes all of {@link #files} or none, and returns their paths. */
  public List<Path> write(Path directory) {
    return ReportFiles.add(files(), new OutputFiles(List.of()), directory).write();
  }

  private record Placed(String name, Figure figure) {}

  private String page(Map<String, String> plots, boolean linked) {
    StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n");
    page.append("<meta charset=\"utf-8\">\n");
    page.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    page.append(tagged("title", title)).append("<style>\n").append(PageStyle.CSS);
    page.append("</style>\n</head>\n<body>\n").append(tagged("h1", title));
    for (int i = 0; i < blocks.size(); i++) {
      if (i == firstHeading && headings >= LEAST_HEADINGS_FOR_CONTENTS) {
        page.append("<nav aria-label=\"Contents\"><ol>\n").append(contents);
        page.append("</li>\n</ol></nav>\n");
      }
      if (blocks.get(i) instanceof Placed placed) {
        page.append(isFigure(i - 1) ? "" : "<div class=\"figures\">\n");
        draw(placed, page, plots, linked);
        page.append(isFigure(i + 1) ? "" : "</div>\n");
      } else {
        page.append(blocks.get(i));
      }
    }
    return page.append("</body>\n</html>\n").toString();
  }

  private boolean isFigure(int block) {
    return block >= 0 && block < blocks.size() && blocks.get(block) instanceof Placed;
  }

  private static void draw(
      Placed placed, StringBuilder page, Map<String, String> plots, boolean linked) {
    try {
      String svg = Chart.svg(placed.figure, placed.name);
      String path = ReportFiles.plot(placed.name);
      plots.put(path, svg);
      page.append("<figure>\n").append(svg).append("<figcaption>");
      page.append(Markup.escaped(placed.figure.caption));
      page.append(linked ? " <a href=\"" + path + "\">SVG</a>" : "");
      page.append("</figcaption></figure>\n");
    } catch (RuntimeException | LinkageError | InternalError e) {
      page.append(
          warningBox(List.of("The plot '" + placed.figure.title + "' could not be drawn: " + e)));
    }
  }

  /** One that suits every file system, a URL and an XML id. */
  private String freeName(String wanted) {
    String plain = UNFIT_IN_NAME.matcher(wanted.toLowerCase(Locale.ROOT)).replaceAll("-");
    String stem =
        plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
    String name = stem;
    for (int n = 2; name.isEmpty() || figures.containsKey(name); n++) {
      name = stem + "_" + n;
    }
    return name;
  }

  private Report anchored(String tag, String text) {
    String id = "part." + blocks.size();
    contents.append("<a href=\"#" + id + "\">" + shown(text) + "</a>\n");
    return add("<" + tag + " id=\"" + id + "\">" + shown(text) + "</" + tag + ">\n");
  }

  private Report add(String markup) {
    blocks.add(markup);
    return this;
  }

  private static String warningBox(List<String> warnings) {
    return warnings.stream()
        .distinct()
        .map(warning -> tagged("li", warning))
        .collect(
            Collectors.joining(
                "", "<div class=\"warnings\"><strong>Warnings</strong><ul>\n", "</ul></div>\n"));
  }

  private static Table ofTexts(List<String> header, List<List<String>> rows, boolean withVerdicts) {
    Table table = new Table(header);
    for (List<String> texts : rows) {
      List<Cell> cells = new ArrayList<>();
      texts.forEach(
          text ->
              cells.add(withVerdicts && cells.size() == 1 ? Cell.verdict(text) : Cell.text(text)));
      table.row(cells);
    }
    return table;
  }
}
