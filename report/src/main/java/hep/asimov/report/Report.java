package hep.asimov.report;

import hep.asimov.report.internal.OutputFiles;
import hep.asimov.report.internal.ReportFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A page that needs no other file, built from top to bottom. Markup in a text stays text. */
public final class Report {
  private static final int LONGEST_NAME = 80;

  /** Summaries are in ASCII, for any terminal. */
  private static final Pattern PLUS_MINUS = Pattern.compile("(?<= )\\+-(?= \\d)");

  private static final String STYLE =
      """
      body{font:16px/1.45 Helvetica,Arial,sans-serif;color:#1a1a1a;background:#fff;\
      max-width:1320px;margin:0 auto;padding:1em 1.5em 3em;overflow-wrap:anywhere}
      h2{border-bottom:1px solid #ccc;margin-top:1.6em}
      p{max-width:60em}
      table{border-collapse:collapse;margin:1em 0;font-variant-numeric:tabular-nums}
      th,td{text-align:left;vertical-align:top;padding:.25em 1.4em .25em 0;border-bottom:1px solid #e4e4e4}
      th,td:first-child{overflow-wrap:break-word}
      figure{display:inline-block;vertical-align:top;width:640px;max-width:100%;margin:.8em 16px .8em 0;break-inside:avoid}
      figure svg{width:100%;height:auto}
      figcaption{font-size:14px;color:#555;padding:0 1.5em}
      summary{cursor:pointer;margin:.6em 0}
      .warnings{background:#fff4e0;border-left:5px solid #d55e00;padding:.6em 1em;margin:1em 0}
      .warnings ul{margin:.3em 0}
      .verdicts td:nth-child(2){font-weight:bold;white-space:nowrap;color:#777}
      .verdicts .pass td:nth-child(2){color:#007a58}
      .verdicts .undecided td:nth-child(2){color:#9a6700}
      .verdicts .fail td:nth-child(2){color:#c22}
      """;

  private final StringBuilder html = new StringBuilder();

  /** Figures are drawn only when the files are asked for; each waits for its place in the text. */
  private final List<Figure> figures = new ArrayList<>();

  private final List<Integer> places = new ArrayList<>();

  public Report(String title) {
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    html.append("<meta name=\"viewport\" content=\"width=device-width\">\n");
    element("title", title);
    html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
    element("h1", title);
  }

  public Report heading(String text) {
    return element("h2", text);
  }

  public Report subheading(String text) {
    return element("h3", text);
  }

  public Report paragraph(String text) {
    return element("p", text);
  }

  /** Adds nothing if there are none. */
  public Report warnings(List<String> warnings) {
    if (!warnings.isEmpty()) {
      html.append(warningBox(warnings));
    }
    return this;
  }

  /** The header may be empty. Adds nothing if there are no rows. */
  public Report table(List<String> header, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      html.append("<table>\n");
      row("<tr>", "th", header);
      rows.forEach(cells -> row("<tr>", "td", cells));
      html.append("</table>\n");
    }
    return this;
  }

  /** A table whose second column opens with a verdict, which gives the row its colour. */
  public Report verdicts(List<String> header, List<List<String>> rows) {
    html.append("<table class=\"verdicts\">\n");
    row("<tr>", "th", header);
    for (List<String> cells : rows) {
      String verdict = cells.get(1).toLowerCase(Locale.ROOT).replaceFirst("(?s)[^a-z].*", "");
      row("<tr class=\"" + verdict + "\">", "td", cells);
    }
    html.append("</table>\n");
    return this;
  }

  /** A table that opens on a click. */
  public Report foldedTable(String title, List<String> header, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      html.append("<details>");
      element("summary", title).table(header, rows);
      html.append("</details>\n");
    }
    return this;
  }

  public Report figure(Figure figure) {
    figures.add(figure);
    places.add(html.length());
    return this;
  }

  public List<Figure> figures() {
    return List.copyOf(figures);
  }

  /**
   * The texts of report.html and plots/*.svg, by their paths. A figure that cannot be drawn leaves
   * a warning on the page: results are worth more.
   */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>(Map.of(ReportFiles.PAGE, ""));
    StringBuilder page = new StringBuilder();
    for (int i = 0; i < figures.size(); i++) {
      page.append(html, i == 0 ? 0 : places.get(i - 1), places.get(i));
      Figure figure = figures.get(i);
      String name = freeName(figure.name, files.keySet());
      try {
        String svg = Chart.svg(figure, name);
        files.put(ReportFiles.plot(name), svg);
        page.append("<figure>\n")
            .append(svg)
            .append("<figcaption>")
            .append(Markup.escaped(figure.caption));
        page.append(" <a href=\"")
            .append(ReportFiles.plot(name))
            .append("\">SVG</a></figcaption></figure>\n");
      } catch (RuntimeException | LinkageError | InternalError e) {
        page.append(
            warningBox(List.of("The plot '" + figure.title + "' could not be drawn: " + e)));
      }
    }
    page.append(html, places.isEmpty() ? 0 : places.get(places.size() - 1), html.length());
    files.put(ReportFiles.PAGE, page + "</body>\n</html>\n");
    return files;
  }

  /** Writes all of {@link #files} or none, and returns their paths. */
  public List<Path> write(Path directory) {
    return ReportFiles.add(files(), new OutputFiles(List.of()), directory).write();
  }

  /** One that suits every file system, a URL and an XML id. */
  private static String freeName(String wanted, Set<String> paths) {
    String plain = wanted.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-");
    String stem =
        plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
    String name = stem;
    for (int n = 2; name.isEmpty() || paths.contains(ReportFiles.plot(name)); n++) {
      name = stem + "_" + n;
    }
    return name;
  }

  private static String warningBox(List<String> warnings) {
    return warnings.stream()
        .map(warning -> tagged("li", warning))
        .collect(
            Collectors.joining(
                "", "<div class=\"warnings\"><strong>Warnings</strong><ul>\n", "</ul></div>\n"));
  }

  private void row(String opening, String tag, List<String> cells) {
    if (!cells.isEmpty()) {
      html.append(opening);
      cells.forEach(cell -> element(tag, cell));
      html.append("</tr>\n");
    }
  }

  private Report element(String tag, String text) {
    html.append(tagged(tag, text));
    return this;
  }

  private static String tagged(String tag, String text) {
    return "<"
        + tag
        + ">"
        + Markup.escaped(PLUS_MINUS.matcher(text).replaceAll("±"))
        + "</"
        + tag
        + ">\n";
  }
}
