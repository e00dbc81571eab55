package hep.asimov.aida.internal;

import hep.asimov.data.Columns;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One AIDA object, described once for files and for live trees. Arrays are shared, not copied: do
 * not change them. A fill or cloud entry with a NaN in it, such as a failed scan point, is left
 * out.
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of fills; nobody compares these records.
public sealed interface AidaObject {
  /** As in "/expected/scan". Pass a user's name through {@link AidaNames#segment} first. */
  String path();

  String title();

  Map<String, String> annotation();

  /**
   * Defined by its fills; those beyond the edges go to the flow bins. Where no bin has more than
   * one fill, the heights are taken for function values, as in a scan, and have no error bars.
   */
  record Histogram1D(
      String path,
      String title,
      Map<String, String> annotation,
      double[] edges,
      double[] x,
      double[] weights)
      implements AidaObject {
    public Histogram1D {
      annotation = copy(annotation);
      requireEdges(path, edges);
      requireEqualLengths(path, List.of(x, weights));
    }
  }

  /** Like {@link Histogram1D}. */
  record Histogram2D(
      String path,
      String title,
      Map<String, String> annotation,
      double[] xEdges,
      double[] yEdges,
      double[] x,
      double[] y,
      double[] weights)
      implements AidaObject {
    public Histogram2D {
      annotation = copy(annotation);
      requireEdges(path, xEdges);
      requireEdges(path, yEdges);
      requireEqualLengths(path, List.of(x, y, weights));
    }
  }

  /** Never turns into a histogram. */
  record Cloud2D(
      String path,
      String title,
      Map<String, String> annotation,
      double[] x,
      double[] y,
      double[] weights)
      implements AidaObject {
    public Cloud2D {
      annotation = copy(annotation);
      requireEqualLengths(path, List.of(x, y, weights));
    }

    boolean hasEntry(int i) {
      return Double.isFinite(x[i]) && Double.isFinite(y[i]) && Double.isFinite(weights[i]);
    }
  }

  /** A dataPointSet, with one array for each dimension. No errors at all means errors of 0. */
  record Points(
      String path,
      String title,
      Map<String, String> annotation,
      List<double[]> values,
      List<double[]> errors,
      List<double[]> errorsBelow)
      implements AidaObject {
    /** With the same errors above and below. */
    public Points(
        String path,
        String title,
        Map<String, String> annotation,
        List<double[]> values,
        List<double[]> errors) {
      this(path, title, annotation, values, errors, errors);
    }

    public Points {
      annotation = copy(annotation);
      require(!values.isEmpty(), path, "it has no dimensions");
      int size = values.get(0).length;
      values = List.copyOf(values);
      errors =
          errors.isEmpty()
              ? Collections.nCopies(values.size(), new double[size])
              : List.copyOf(errors);
      errorsBelow = errorsBelow.isEmpty() ? errors : List.copyOf(errorsBelow);
      require(
          errors.size() == values.size() && errorsBelow.size() == values.size(),
          path,
          "values and errors differ in dimension");
      requireEqualLengths(
          path, Stream.of(values, errors, errorsBelow).flatMap(List::stream).toList());
    }
  }

  /** Its columns are written under {@link AidaNames#columns}. */
  record Tuple(String path, String title, Map<String, String> annotation, Columns columns)
      implements AidaObject {
    public Tuple {
      require(!columns.columnNames().isEmpty(), path, "it has no columns");
      annotation = copy(annotation);
    }
  }

  private static Map<String, String> copy(Map<String, String> annotation) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(annotation));
  }

  private static void requireEdges(String path, double[] edges) {
    require(edges.length > 1, path, "an axis needs two edges");
    for (int i = 1; i < edges.length; i++) {
      double width = edges[i] - edges[i - 1];
      require(width > 0 && Double.isFinite(width), path, "its edges must be finite and rise");
    }
  }

  private static void requireEqualLengths(String path, List<double[]> arrays) {
    require(
        arrays.stream().allMatch(array -> array.length == arrays.get(0).length),
        path,
        "its arrays differ in length");
  }

  private static void require(boolean holds, String path, String cause) {
    if (!holds) {
      throw new IllegalArgumentException(path + ": " + cause);
    }
  }
}
