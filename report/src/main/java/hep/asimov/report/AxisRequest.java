package hep.asimov.report;

import java.util.List;

/** What a figure asks of one axis. */
final class AxisRequest {
  final String label;
  List<String> names = List.of();
  boolean logarithmic;
  boolean whole;
  double[] covered = {};
  double low = Double.NaN;
  double high = Double.NaN;

  AxisRequest(String label) {
    this.label = label;
  }

  /** The coordinate of a value along the axis; NaN if it has none. */
  double place(double value) {
    double place = logarithmic ? Math.log10(value) : value;
    return Math.abs(place) < 1e150 ? place : Double.NaN;
  }
}
