package hep.asimov.internal.toys;

import hep.asimov.model.Parameter;
import hep.asimov.toys.AsymptoticDistribution;
import hep.asimov.toys.Statistic;
import java.util.List;

/**
 * What the asymptotic formulae expect of a series, from the fits of its Asimov sample.
 *
 * @param near tested values just beside the generated one
 */
public record AsymptoticPrediction(
    TestStatistics asimov, double generated, List<Double> near, Parameter parameter) {
  /**
   * σ makes the parabola meet the Asimov sample's t at the tested value. Where that is the
   * generated value, and for the best value, σ comes from the curvature there.
   */
  public AsymptoticDistribution of(Statistic statistic, double tested) {
    double at = statistic == Statistic.Q0 ? parameter.nullValue() : tested;
    boolean local =
        statistic == Statistic.BEST
            || Math.abs(at - generated) < 1e-2 * (near.get(1) - near.get(0));
    return new AsymptoticDistribution(
        statistic, at, generated, sigma(local ? near : List.of(at)), parameter);
  }

  private double sigma(List<Double> values) {
    double distance = 0;
    double root = 0;
    for (double value : values) {
      double rise = asimov.get(Statistic.T, value);
      if (rise > 0) {
        distance += Math.abs(value - generated);
        root += Math.sqrt(rise);
      }
    }
    return distance / root;
  }
}
