package hep.asimov.internal.toys;

import hep.asimov.toys.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The test statistics of one data set, such as an Asimov sample or the observed events. */
public final class TestStatistics {
  private final List<Double> values;
  private final HypothesisFits fits;
  private final double nullValue;

  TestStatistics(List<Double> values, HypothesisFits fits, double nullValue) {
    this.nullValue = nullValue;
    this.values = values;
    this.fits = fits;
  }

  /** NaN where a fit failed. */
  public double get(Statistic statistic, double value) {
    double[] row = fits.row();
    double anchor = Statistics.anchor(statistic, nullValue);
    return Statistics.of(
        statistic,
        row[0],
        value,
        row[1 + values.indexOf(value)],
        anchor,
        row[1 + values.indexOf(anchor)]);
  }

  /** t at each of the values. */
  public double[] rises(double[] at) {
    return Arrays.stream(at).map(value -> fits.rise(values.indexOf(value))).toArray();
  }

  /** All parameters, fitted with that of interest held at a tested value. */
  public Optional<double[]> conditionalPoint(double value) {
    return Optional.of(fits.conditional().get(values.indexOf(value)))
        .filter(fit -> fit.isConverged())
        .map(fit -> fit.point());
  }

  public Optional<String> failure() {
    return fits.failure();
  }
}
