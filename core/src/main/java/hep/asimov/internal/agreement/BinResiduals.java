package hep.asimov.internal.agreement;

/**
 * A binned channel after the fit.
 *
 * @param errors of the expected counts
 * @param slopes by bin and by each of the channel's free {@code parameters}
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
record BinResiduals(
    double[] observed, double[] expected, double[] errors, int[] parameters, double[][] slopes) {
  /** A bin that expects less is empty, and tests nothing unless the fit has emptied it. */
  static final double EMPTY = 1e-9;

  /** −2 log of a Poisson likelihood over its maximum. */
  static double deviance(double observed, double expected) {
    return 2
        * Math.max(
            0, expected - observed + (observed > 0 ? observed * Math.log(observed / expected) : 0));
  }
}
