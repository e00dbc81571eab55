package hep.asimov.analysis.internal.report;

import hep.asimov.analysis.internal.output.OutputFiles;
import hep.asimov.analysis.internal.output.Provenance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** A page that needs no other file, built from top to bottom. Markup in a text stays text. */
public final class Report {
  private static final String FILE = "report.html";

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
  private final PlotFiles plots = new PlotFiles();

  public Report(String title) {
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    html.append("<meta name=\"viewport\" content=\"width=device-width\">\n");
    element("title", title);
    html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
    element("h1", title);
  }

  /** Refuses a bad folder before the work is done. */
  public static void check(OutputFiles files, Path directory) {
    files.check(directory.resolve(FILE));
    PlotFiles.check(files, directory);
  }

  /** Loads the plotting library on a spare core, while the caller reads and fits. */
  public static void warmUp() {
    double[] values = {0, 1};
    Figure trial =
        new Figure("", "trial", "x", "y")
            .errorBand("band", values, values, values, Ink.BLUE)
            .line("line", values, values, Ink.BLUE)
            .rowBars("bars", values, values, 0, 1, Ink.BLUE)
            .horizontal("level", 1);
    Thread thread = new Thread(() -> new Report("").figure(trial), "asimov-plot-warm-up");
    thread.setDaemon(true);
    thread.start();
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
      html.append("<div class=\"warnings\"><strong>Warnings</strong><ul>\n");
      warnings.forEach(warning -> element("li", warning));
      html.append("</ul></div>\n");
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

  /** A figure that cannot be drawn leaves a warning on the page: results are worth more. */
  public Report figure(Figure figure) {
    String name = plots.freeName(figure.name);
    String svg;
    try {
      svg = Chart.svg(figure, name);
    } catch (RuntimeException | LinkageError | InternalError e) {
      return warnings(List.of("The plot '" + figure.title + "' could not be drawn: " + e));
    }
    String link = plots.add(name, svg);
    html.append("<figure>\n").append(svg).append("<figcaption>");
    html.append(Markup.escaped(figure.caption));
    html.append(" <a href=\"").append(link).append("\">SVG</a></figcaption></figure>\n");
    return this;
  }

  /** {@code settings} are the command's own, such as its seed. */
  public Report provenance(Provenance provenance, Map<String, ?> settings) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("analysis", provenance.analysis()));
    provenance.overrides().forEach(override -> rows.add(List.of("--set", override)));
    settings.forEach((name, value) -> rows.add(List.of(name, String.valueOf(value))));
    rows.add(List.of("minimizer", provenance.minimizer()));
    rows.add(List.of("kernels", provenance.kernels()));
    provenance.versions().forEach((name, version) -> rows.add(List.of(name, version)));
    return heading("Provenance")
        .table(List.of(), rows)
        .table(
            List.of("Input", "SHA-256"),
            provenance.inputs().entrySet().stream()
                .map(input -> List.of(input.getKey(), input.getValue()))
                .toList());
  }

  /** Adds report.html and plots/*.svg, and retires the plots of the report that this replaces. */
  public OutputFiles addTo(OutputFiles files, Path directory) {
    files.add(directory.resolve(FILE), OutputFiles.text(html + "</body>\n</html>\n"));
    plots.addTo(files, directory);
    return files;
  }

  private void row(String opening, String tag, List<String> cells) {
    if (!cells.isEmpty()) {
      html.append(opening);
      cells.forEach(cell -> element(tag, cell));
      html.append("</tr>\n");
    }
  }

  private Report element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(Markup.escaped(PLUS_MINUS.matcher(text).replaceAll("±")));
    html.append("</").append(tag).append(">\n");
    return this;
  }
}
