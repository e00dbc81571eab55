package hep.asimov.internal.constraint;

import hep.asimov.model.Constraint;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** The constraint of one parameter, built in or the user's. */
record SingleConstraint(int index, Constraint constraint) implements ConstraintTerm {
  @Override
  public int[] parameters() {
    return new int[] {index};
  }

  @Override
  public double penalty(double[] point, double[] observations) {
    return constraint.penalty(point[index], observations[index]);
  }

  @Override
  public void addGradient(double[] point, double[] observations, double[] gradient) {
    gradient[index] += constraint.slope(point[index], observations[index]);
  }

  @Override
  public void addHessian(double[] point, double[] observations, double[][] hessian) {
    hessian[index][index] += constraint.curvature(point[index], observations[index]);
  }

  @Override
  public double width(int parameter, double near) {
    return constraint.width(near);
  }

  @Override
  public double correlation(int one, int other) {
    return 1;
  }

  @Override
  public void addInformation(double[] point, double[][] triangle) {
    triangle[index][index] += Math.pow(constraint.width(point[index]), -2);
  }

  @Override
  public double pull(int parameter, double[] point, double[] observations) {
    return constraint.pull(point[index], observations[index]);
  }

  @Override
  public void shift(int parameter, int side, double[] observations) {
    observations[index] = constraint.shifted(observations[index], side);
  }

  @Override
  public Consumer<double[]> sampler(double[] point, RandomGenerator random) {
    DoubleSupplier draws = constraint.sampler(point[index], random);
    return observations -> observations[index] = draws.getAsDouble();
  }

  @Override
  public boolean isUnimodal() {
    return constraint.isUnimodal();
  }
}
