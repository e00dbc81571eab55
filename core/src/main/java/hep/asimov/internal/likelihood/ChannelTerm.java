package hep.asimov.internal.likelihood;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One channel's share of t(θ), for an Asimov sample or for observed events. */
interface ChannelTerm {
  boolean isAsimov();

  /** At points that share their shapes. Not finite where there is no likelihood. */
  double[] values(double[][] points);

  /** Adds to the gradient and, if there is one, to the Hessian. */
  void addDerivatives(double[] point, double[] gradient, double @Nullable [][] hessian);

  /** Adds 2 Σ n² (∂ log h)(∂ log h)ᵀ, with n in place of n² where a weight is a count. */
  void addScoreSquares(double[] point, double[][] matrix);

  /** The Asimov weights or the multiplicities, row by row. */
  double[] counts();

  /** The events that each row of the reference stands for at a point. */
  double[] expected(double[] point);

  /** A process's ratio with its shape factors at a point, row by row, before it is normalised. */
  double[] ratios(int process, double[] point);

  /** The place of an event at which the intensity is exactly 0, if there is one. */
  Optional<String> impossibleEvent(double[] point);

  /** Among the rows without events, the one whose intensity is nearest to turning negative. */
  IntensityWall.Contact nearestWall(double[] point);

  /** The same term, with a penalty where it would refuse a negative intensity without events. */
  ChannelTerm softened(IntensityWall wall);
}
