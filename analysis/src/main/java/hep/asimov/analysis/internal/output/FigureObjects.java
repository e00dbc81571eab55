package hep.asimov.analysis.internal.output;

import hep.asimov.aida.internal.AidaNames;
import hep.asimov.aida.internal.AidaObject;
import hep.asimov.report.Figure;
import hep.asimov.report.Report;
import hep.asimov.report.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The numbers of a report's figures: a folder for each figure, and an object for each series. */
final class FigureObjects {
  private FigureObjects() {}

  static List<AidaObject> of(Report report) {
    List<AidaObject> objects = new ArrayList<>();
    report
        .namedFigures()
        .forEach(
            (name, figure) ->
                Series.of(figure).stream()
                    .filter(series -> series.x().middle().length == series.y().middle().length)
                    .forEach(series -> objects.add(of("/figures/" + name, figure, series))));
    return objects;
  }

  private static AidaObject of(String folder, Figure figure, Series series) {
    Series.Values x = series.x();
    Series.Values y = series.y();
    String label = series.label().isEmpty() ? y.label() : series.label();
    String path = folder + "/" + AidaNames.plain(label.isEmpty() ? "points" : label);
    String title = figure.title() + (label.isEmpty() ? "" : ": " + label);
    Map<String, String> annotation = new LinkedHashMap<>(ResultObjects.axes(x.label(), y.label()));
    IntStream.range(0, x.names().size()).forEach(i -> annotation.put("x " + i, x.names().get(i)));
    IntStream.range(0, y.names().size()).forEach(i -> annotation.put("y " + i, y.names().get(i)));
    int bins = x.low().length;
    if (series.histogram() && bins > 0 && hasWidths(x)) {
      double[] edges = Arrays.copyOf(x.low(), bins + 1);
      edges[bins] = x.high()[bins - 1];
      return new AidaObject.Histogram1D(path, title, annotation, edges, x.middle(), y.middle());
    }
    int[] drawn =
        IntStream.range(0, bins)
            .filter(i -> Double.isFinite(x.middle()[i] + y.middle()[i]))
            .toArray();
    return new AidaObject.Points(
        path,
        title,
        annotation,
        List.of(picked(x.middle(), drawn), picked(y.middle(), drawn)),
        List.of(lengths(x.middle(), x.high(), drawn), lengths(y.middle(), y.high(), drawn)),
        List.of(lengths(x.low(), x.middle(), drawn), lengths(y.low(), y.middle(), drawn)));
  }

  private static boolean hasWidths(Series.Values x) {
    return IntStream.range(0, x.low().length)
        .allMatch(i -> x.low()[i] < x.high()[i] && Double.isFinite(x.high()[i] - x.low()[i]));
  }

  private static double[] picked(double[] values, int[] places) {
    double[] picked = new double[places.length];
    Arrays.setAll(picked, i -> values[places[i]]);
    return picked;
  }

  private static double[] lengths(double[] from, double[] to, int[] places) {
    double[] lengths = new double[places.length];
    Arrays.setAll(lengths, i -> to[places[i]] - from[places[i]]);
    Arrays.setAll(lengths, i -> Double.isFinite(lengths[i]) ? Math.abs(lengths[i]) : 0);
    return lengths;
  }
}
