package hep.asimov.internal.surrogate;

import hep.asimov.fit.Objective;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An Asimov likelihood on a few events, plus the quadratic form that gives it the whole sample's
 * Hessian at θ_A. Their noise is then left in the higher orders only.
 */
public final class SubsampleSurrogate implements Objective {
  private static final int ROWS = 2048;

  private final Likelihood subsample;
  private final double[] origin;
  private final double[][] correction;

  private SubsampleSurrogate(Likelihood subsample, double[][] correction) {
    this.subsample = subsample;
    this.correction = correction;
    origin = subsample.origin();
  }

  static Optional<SubsampleSurrogate> of(Likelihood asimov) {
    double[] origin = asimov.origin();
    return asimov
        .subsample(ROWS)
        .map(
            subsample -> {
              double[][] correction = asimov.hessian(origin);
              double[][] own = subsample.hessian(origin);
              for (int i = 0; i < origin.length; i++) {
                for (int j = 0; j < origin.length; j++) {
                  correction[i][j] -= own[i][j];
                }
              }
              return new SubsampleSurrogate(subsample, correction);
            });
  }

  /** With the constraints and ranges of another likelihood of the same events. */
  SubsampleSurrogate like(Likelihood other) {
    return new SubsampleSurrogate(other.withEventsOf(subsample), correction);
  }

  @Override
  public List<Parameter> parameters() {
    return subsample.parameters();
  }

  @Override
  public double value(double[] point) {
    double[] slopes = correctionSlopes(point);
    return subsample.value(point)
        + IntStream.range(0, point.length)
            .mapToDouble(i -> slopes[i] * (point[i] - origin[i]) / 2)
            .sum();
  }

  @Override
  public double[] gradient(double[] point) {
    return Parallel.add(subsample.gradient(point), correctionSlopes(point));
  }

  @Override
  public double[][] hessian(double[] point) {
    return Parallel.add(subsample.hessian(point), correction);
  }

  @Override
  public double scale(int parameter) {
    return subsample.scale(parameter);
  }

  @Override
  public boolean hasKink(int parameter) {
    return subsample.hasKink(parameter);
  }

  private double[] correctionSlopes(double[] point) {
    double[] slopes = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j < point.length; j++) {
        slopes[i] += correction[i][j] * (point[j] - origin[j]);
      }
    }
    return slopes;
  }
}
