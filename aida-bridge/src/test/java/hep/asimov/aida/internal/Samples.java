package hep.asimov.aida.internal;

import hep.asimov.data.Columns;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One object of each kind, with awkward names and numbers. */
final class Samples {
  static final String TEXT = "<b>μ & \"σ\"</b>\n\t]]> 𝛉";
  static final double[] GRID = {-1, 0, 0.1, 2};
  static final double[] T = {1.0 / 3, 0, 1e-17, 12345.678901234567};

  private Samples() {}

  static List<AidaObject> all() {
    Map<String, String> none = Map.of();
    double[] edges = {-1.5, -0.5, 0.05, 1, 3};
    double[] unit = {0, 1, 2};
    double[] x = {-1, -0.0, 0.5, 1, 2, Double.NaN, Double.POSITIVE_INFINITY};
    double[] y = {0.5, 0.5, 0.5, 1.5, 0.5, 0.5, 0.5};
    double[] weights = {1, 3, 4, -2, 5, 6, 12};
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : List.of("a=b", "a_b", "max(x, y)", "{p;t}", "x/y", "")) {
      columns.put(name, new double[] {columns.size() + 0.1, Double.NaN, -Double.MIN_VALUE});
    }
    return List.of(
        new AidaObject.Histogram1D("/expected/scan", TEXT, Map.of(TEXT, TEXT), edges, GRID, T),
        new AidaObject.Cloud2D("/expected/scan_cloud", "cloud", none, x, y, weights),
        new AidaObject.Points("/expected/scan_points", "t", none, List.of(GRID, T), List.of()),
        new AidaObject.Points("/expected/pulls", "pulls", none, List.of(x), List.of(y)),
        new AidaObject.Histogram2D("/expected/map", "map", none, edges, edges, GRID, GRID, T),
        new AidaObject.Histogram2D("/asimov/xy", "xy", none, unit, unit, x, y, weights),
        new AidaObject.Histogram1D(
            "/asimov/" + AidaNames.segment("p/q, <μ>\\"), "x\0", none, unit, x, weights),
        new AidaObject.Histogram1D(
            "/asimov/sample", "", none, new double[] {0, 1}, new double[0], new double[0]),
        new AidaObject.Tuple(
            "/asimov/sample", "sample", Map.of("title", "other"), Columns.of("sample", columns)));
  }

  static Path write(List<AidaObject> objects, Path folder) throws IOException {
    Path file = folder.resolve("result.aida");
    try (OutputStream out = Files.newOutputStream(file)) {
      AidaXmlWriter.write(objects, out);
    }
    return file;
  }
}
