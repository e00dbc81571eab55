package hep.asimov.internal.train;

import java.util.Arrays;

/**
 * What a variation changes, with its statistical error. Rows of one simulated event are summed
 * before they are squared, so noise that the two samples share does not count.
 */
record SampleDifference(double value, double error) {
  /** Of the sum of weights, relative to the nominal one. */
  static SampleDifference ofYield(SimulatedSample nominal, SimulatedSample varied) {
    double factor = varied.sumOfWeights() / nominal.sumOfWeights();
    return new SampleDifference(
        factor - 1, factor * noise(nominal, nominal.shares(), varied, varied.shares()));
  }

  /** Of the mean of a function, given by its values on each sample's rows. */
  static SampleDifference ofMean(
      FoldedSample nominal, double[] onNominal, FoldedSample varied, double[] onVaried) {
    double before = Pool.sum(nominal.shares, onNominal);
    double after = Pool.sum(varied.shares, onVaried);
    double error =
        noise(
            nominal.sample,
            influences(nominal.shares, onNominal, before),
            varied.sample,
            influences(varied.shares, onVaried, after));
    // A function that is constant differs by its rounding.
    return new SampleDifference(after - before, Math.max(error, 1e-9 * Math.abs(before)));
  }

  /** The value over its error; 0 if nothing differs. */
  double significance() {
    return Math.abs(value) < 1e-12 && error < 1e-12 ? 0 : value / error;
  }

  private static double[] influences(double[] shares, double[] values, double mean) {
    double[] influences = new double[shares.length];
    Arrays.setAll(influences, row -> shares[row] * (values[row] - mean));
    return influences;
  }

  private static double noise(
      SimulatedSample nominal, double[] ofNominal, SimulatedSample varied, double[] ofVaried) {
    int last =
        Math.max(
            Arrays.stream(nominal.events()).max().orElse(0),
            Arrays.stream(varied.events()).max().orElse(0));
    double[] byEvent = new double[last + 1];
    for (int row = 0; row < ofNominal.length; row++) {
      byEvent[nominal.events()[row]] -= ofNominal[row];
    }
    for (int row = 0; row < ofVaried.length; row++) {
      byEvent[varied.events()[row]] += ofVaried[row];
    }
    return Math.sqrt(Pool.sum(byEvent, byEvent));
  }
}
