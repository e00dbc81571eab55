package hep.asimov.examples.offshell;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A range of the four-lepton mass, in GeV, at every decay angle. */
record Region(double lowest, double highest) {
  static final Region SIGNAL = new Region(220, 1200);

  static final List<Region> CONTROL_BINS =
      List.of(
          new Region(180, 190), new Region(190, 200), new Region(200, 210), new Region(210, 220));

  private static final int MASS_STEPS = 1000;
  private static final int COSINE_STEPS = 100;

  /** By the midpoint rule, good to about one part in 10⁴. */
  double integral(DoubleBinaryOperator rate) {
    return onGrid(rate).average().orElseThrow() * 2 * (highest - lowest);
  }

  /** Masses and cosines, drawn by rejection from a rate that is nowhere negative. */
  double[][] draw(DoubleBinaryOperator rate, int events, UniformRandomProvider random) {
    double ceiling = 1.1 * onGrid(rate).max().orElseThrow();
    double[] masses = new double[events];
    double[] cosines = new double[events];
    for (int i = 0; i < events; i++) {
      do {
        masses[i] = random.nextDouble(lowest, highest);
        cosines[i] = random.nextDouble(-1, 1);
      } while (random.nextDouble(ceiling) >= rate.applyAsDouble(masses[i], cosines[i]));
    }
    return new double[][] {masses, cosines};
  }

  private DoubleStream onGrid(DoubleBinaryOperator rate) {
    return IntStream.range(0, MASS_STEPS * COSINE_STEPS)
        .mapToDouble(
            cell ->
                rate.applyAsDouble(
                    lowest + (highest - lowest) * (cell % MASS_STEPS + 0.5) / MASS_STEPS,
                    2 * (Math.floorDiv(cell, MASS_STEPS) + 0.5) / COSINE_STEPS - 1));
  }
}
