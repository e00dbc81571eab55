package hep.asimov.internal.likelihood;

import hep.asimov.internal.layout.ChannelLayout;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One channel's share of t(θ), for an Asimov sample or for observed events. Its rows are those of
 * the channel's reference, unless a method says that they are the data's.
 */
public interface ChannelTerm {
  /** How a term answers to one parameter if it is taken to be linear in the expected counts. */
  @FunctionalInterface
  interface Tangent {
    /** Adds the change from the tangent's point to each of the parameter's values. */
    void addChanges(int parameter, double[] values, double[] changes);
  }

  BlockedSample reference();

  default ChannelLayout layout() {
    return reference().layout;
  }

  /** At points that share their shapes. Not finite where there is no likelihood. */
  double[] values(double[][] points);

  /** Adds to the gradient and, if there is one, to the Hessian. */
  void addDerivatives(double[] point, double[] gradient, double @Nullable [][] hessian);

  /** Adds 2 Σ n² (∂ log h)(∂ log h)ᵀ, with n in place of n² where a weight is a count. */
  void addScoreSquares(double[] point, double[][] matrix);

  /** The term never lies below it. */
  Tangent tangentAt(double[] point);

  /**
   * The Asimov weights or the multiplicities, for each row of the data. Toys are drawn from the
   * former.
   */
  double[] counts();

  /** Whether the data are counted in the rows of the reference themselves. */
  boolean countsByRow();

  /** Whether the data carry weights that are not counts. */
  default boolean hasWeightedData() {
    return false;
  }

  /** The events that each row stands for at a point. */
  double[] expected(double[] point);

  /** Those of one process. */
  double[] expected(int process, double[] point);

  /** Each process's yield; for counts, its yield in each bin. */
  double[] yields(double[] point);

  /** The slopes of what the rows expect. {@code width} numbers will be kept for each row. */
  RowSlopes slopes(double[] point, boolean[] free, int width);

  /**
   * A process's ratio with its shape factors, for each row of the data, before it is normalised.
   */
  double[] ratios(int process, double[] point);

  /** Z_s of each process that has a ratio, or 1 for one that is not normalised. */
  default double[] normalisers(double[] point) {
    return new double[0];
  }

  /** R_s of each process that has a ratio: half the slope of t in its yield. */
  default double[] meanResiduals(double[] point) {
    return new double[0];
  }

  /** The variance that the reference leaves on t(θ) − t(best), as a function of θ. */
  default ToDoubleFunction<double[]> integrationVariance(double[] best) {
    return point -> 0;
  }

  /** The place of an event at which the intensity is exactly 0, if there is one. */
  Optional<String> impossibleEvent(double[] point);

  /** Among the rows without events, the one whose intensity is nearest to turning negative. */
  IntensityBoundary.Contact nearestBoundary(double[] point);

  /** The same term, with a penalty where it would refuse a negative intensity without events. */
  ChannelTerm softened(IntensityBoundary boundary);

  /** With the ratios that take parameters expanded about a point, or without slopes held there. */
  default ChannelTerm expandedAt(double[] point, boolean withSlopes) {
    return this;
  }

  /** The same Asimov sample on about so many rows, if it has many more. */
  default ChannelTerm subsample(int rows) {
    return this;
  }
}
