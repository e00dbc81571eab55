package hep.asimov.fit;

import java.util.List;

/**
 * The profile in two parameters: {@code t[i][j]} belongs to {@code xValues[i]} and {@code
 * yValues[j]}.
 */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record Scan2D(
    String x, String y, double[] xValues, double[] yValues, double[][] t, List<Contour> contours) {
  public Scan2D {
    xValues = xValues.clone();
    yValues = yValues.clone();
    t = Copies.of(t);
  }

  @Override
  public double[] xValues() {
    return xValues.clone();
  }

  @Override
  public double[] yValues() {
    return yValues.clone();
  }

  @Override
  public double[][] t() {
    return Copies.of(t);
  }
}
