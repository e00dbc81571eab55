package hep.asimov.internal.steering;

import hep.asimov.fit.Objective;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;

/** A likelihood whose derivatives come from one coarse expansion of its networks at each point. */
final class CoarseSlopes implements Objective {
  private final Likelihood likelihood;
  private Likelihood expanded;
  private double[] centre = {};

  CoarseSlopes(Likelihood likelihood) {
    this.likelihood = likelihood;
    expanded = likelihood;
  }

  @Override
  public List<Parameter> parameters() {
    return likelihood.parameters();
  }

  @Override
  public double value(double[] point) {
    return likelihood.value(point);
  }

  @Override
  public double[] gradient(double[] point) {
    return at(point).gradient(point);
  }

  @Override
  public double[][] hessian(double[] point) {
    return at(point).hessian(point);
  }

  @Override
  public double scale(int parameter) {
    return likelihood.scale(parameter);
  }

  @Override
  public boolean hasKink(int parameter) {
    return likelihood.hasKink(parameter);
  }

  private Likelihood at(double[] point) {
    if (!Arrays.equals(centre, point)) {
      centre = point.clone();
      expanded = likelihood.expandedAt(point);
    }
    return expanded;
  }
}
