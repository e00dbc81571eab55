package hep.asimov.internal;

/** Every short cut of the fast strategy, with the size from which it repays itself. */
public enum Shortcut {
  /** A JVM whose only run is small and has no shapes does not compile the vector kernels. */
  SCALAR_KERNELS(0),

  /** Shape ratios that come in single precision stay so, which halves the memory to be read. */
  SINGLE_PRECISION(0),

  /**
   * A fit starts where its neighbours point to, and takes quasi-Newton steps on an earlier Hessian.
   * In the work of one value times the square of the number of floating parameters.
   */
  WARM_START(5_000_000),

  /** Such a fit spares its last gradient, which leaves a few 1e-7 in t. In the work of a value. */
  LAST_STEP_UNCHECKED(5_000_000),

  /** Fits for impacts start from the minimum on a subsample. In the work of a value. */
  SUBSAMPLE_IMPACTS(5_000_000),

  /** Fits move on a second-order expansion of a ratio that takes parameters. In its rows. */
  NETWORK_EXPANSION(4096),

  /** A polynomial through the nearest fits guesses the end of an interval or a limit. */
  ROOT_GUESS(0),

  /** A constrained parameter is restarted only where convexity cannot rule a lower point out. */
  CONVEXITY_SCREEN(0),

  /**
   * On an Asimov sample, the constrained inputs of a ratio are restarted on a subsample. Each
   * minimum there is then fitted on all. In the ratio's rows.
   */
  SUBSAMPLE_MULTISTART(4096),

  /** A restarted fit ends once it is in the basin of the known minimum. */
  BASIN_STOP(0),

  /** A profile is searched every few sigmas, and at every point once a second minimum shows. */
  SPARSE_MULTISTART(0),

  /** Of the steps of a peak across its range, only the dips get a fit in which it moves. */
  PEAK_DIPS(0),

  /**
   * The errors of yields and the goodness of fit take their slopes from part of the reference,
   * which saves memory.
   */
  THINNED_SLOPES(0),

  /**
   * Toys of fixed shapes are drawn from merged rows. In expected events: with fewer, a toy is cheap
   * and cells would make its statistics step.
   */
  TOY_CELLS(500),

  /** Toys of fixed shapes keep of the reference its normalisers and its extreme rows. In rows. */
  TOY_OUTLINE(65),

  /** While a toy's minima are sought, a few weighted rows give the normalisers. In rows. */
  TOY_SURROGATE(1024),

  /** Toys in which only a signal strength floats have a one-dimensional fit of their own. */
  TOY_LINEAR_FIT(0);

  final long threshold;

  Shortcut(long threshold) {
    this.threshold = threshold;
  }
}
