package hep.asimov.examples.offshell;

import hep.asimov.data.Columns;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Events of the signal region with their exact ratios, and counts of the control region. */
final class OffShellSimulator {
  private final UniformRandomProvider random;
  private final DoubleBinaryOperator referenceDensity;
  private final Map<String, DoubleBinaryOperator> columns = new LinkedHashMap<>();

  OffShellSimulator(long seed) {
    random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    // Signal fills the high masses and quark annihilation the wide angles, so no ratio is large.
    DoubleBinaryOperator signal = density(Reaction.SIGNAL::rate);
    DoubleBinaryOperator quarks = density(Reaction.QQZZ::rate);
    referenceDensity =
        (m, c) -> 0.3 * signal.applyAsDouble(m, c) + 0.7 * quarks.applyAsDouble(m, c);
    columns.put("m4l", (mass, cosine) -> mass);
    columns.put("cos_theta", (mass, cosine) -> cosine);
    for (Reaction reaction : Reaction.values()) {
      DoubleBinaryOperator nominal = density(reaction::rate);
      columns.put("r_" + reaction.key(), quotient(nominal, referenceDensity));
      for (Variation variation : Variation.values()) {
        if (variation.affects(reaction)) {
          String name = reaction.key() + "_" + variation.key();
          columns.put(name + "_up", quotient(density(variation.rate(reaction, 1)), nominal));
          columns.put(name + "_down", quotient(density(variation.rate(reaction, -1)), nominal));
        }
      }
    }
  }

  Columns reference(int events) {
    return draw("reference", referenceDensity, events);
  }

  /** One experiment at μ = 1, with every systematic at its nominal value. */
  Columns observedEvents() {
    return draw("observed", OffShellSimulator::totalRate, observedCount(Region.SIGNAL));
  }

  int observedCount(Region region) {
    return PoissonSampler.of(random, region.integral(OffShellSimulator::totalRate)).sample();
  }

  private Columns draw(String name, DoubleBinaryOperator rate, int events) {
    double[][] points = Region.SIGNAL.draw(rate, events, random);
    Map<String, double[]> table = new LinkedHashMap<>();
    columns.forEach(
        (column, function) -> {
          double[] values = new double[events];
          Arrays.setAll(values, i -> function.applyAsDouble(points[0][i], points[1][i]));
          table.put(column, values);
        });
    return Columns.of(name, table);
  }

  private static double totalRate(double mass, double cosine) {
    return Arrays.stream(Reaction.values()).mapToDouble(one -> one.rate(mass, cosine)).sum();
  }

  /** It integrates to 1 over the signal region, even where the rate's integral is negative. */
  private static DoubleBinaryOperator density(DoubleBinaryOperator rate) {
    double events = Region.SIGNAL.integral(rate);
    return (mass, cosine) -> rate.applyAsDouble(mass, cosine) / events;
  }

  private static DoubleBinaryOperator quotient(
      DoubleBinaryOperator top, DoubleBinaryOperator bottom) {
    return (mass, cosine) -> top.applyAsDouble(mass, cosine) / bottom.applyAsDouble(mass, cosine);
  }
}
