package hep.asimov.internal.steering;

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
public final class CorrectedSketch implements Objective {
  private final Likelihood sketch;
  private final double[] origin;
  private final double[][] correction;

  private CorrectedSketch(Likelihood sketch, double[][] correction) {
    this.sketch = sketch;
    this.correction = correction;
    origin = sketch.origin();
  }

  static Optional<CorrectedSketch> of(Likelihood asimov) {
    double[] origin = asimov.origin();
    return asimov
        .sketchAt(origin)
        .map(
            sketch -> {
              double[][] correction = asimov.hessian(origin);
              double[][] own = sketch.hessian(origin);
              for (int i = 0; i < origin.length; i++) {
                for (int j = 0; j < origin.length; j++) {
                  correction[i][j] -= own[i][j];
                }
              }
              return new CorrectedSketch(sketch, correction);
            });
  }

  /** With the constraints and ranges of another likelihood of the same events. */
  CorrectedSketch like(Likelihood other) {
    return new CorrectedSketch(other.withEventsOf(sketch), correction);
  }

  @Override
  public List<Parameter> parameters() {
    return sketch.parameters();
  }

  @Override
  public double value(double[] point) {
    double[] slopes = correctionSlopes(point);
    return sketch.value(point)
        + IntStream.range(0, point.length)
            .mapToDouble(i -> slopes[i] * (point[i] - origin[i]) / 2)
            .sum();
  }

  @Override
  public double[] gradient(double[] point) {
    return Parallel.add(sketch.gradient(point), correctionSlopes(point));
  }

  @Override
  public double[][] hessian(double[] point) {
    return Parallel.add(sketch.hessian(point), correction);
  }

  @Override
  public double scale(int parameter) {
    return sketch.scale(parameter);
  }

  @Override
  public boolean hasKink(int parameter) {
    return sketch.hasKink(parameter);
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
