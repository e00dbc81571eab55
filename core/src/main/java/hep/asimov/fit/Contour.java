package hep.asimov.fit;

import java.util.List;

/** Lines of points {x, y} on which t has the value of a confidence level. */
public record Contour(double level, double t, List<List<double[]>> lines) {
  public Contour {
    lines = Copies.of(lines);
  }

  @Override
  public List<List<double[]>> lines() {
    return Copies.of(lines);
  }
}
