package hep.asimov.analysis.internal.report;

import java.util.List;

/** What a figure asks of one axis. */
final class Scale {
  final String label;
  List<String> names = List.of();
  boolean logarithmic;
  double[] covered = {};
  double low = Double.NaN;
  double high = Double.NaN;

  Scale(String label) {
    this.label = label;
  }

  /** The coordinate of a value along the axis; NaN if it has none. */
  double place(double value) {
    double place = logarithmic ? Math.log10(value) : value;
    return Math.abs(place) < 1e150 ? place : Double.NaN;
  }
}
