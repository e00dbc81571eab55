package hep.asimov.internal.train;

import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The networks beside histograms of the simulated events.
 *
 * @param uncalibrated what the networks would claim as they come
 * @param heldOut a histogram of the held-out score, which trusts no ratio and loses a little
 * @param inputs a histogram of each input
 */
public record NetworkGain(
    Sensitivity networks,
    Sensitivity uncalibrated,
    Sensitivity heldOut,
    Sensitivity counting,
    List<Sensitivity> inputs) {
  /** The log-ratios are by process and row of the pool, and the inputs by input and row. */
  static NetworkGain of(
      Pool pool,
      double[][] raw,
      double[][] calibrated,
      float[][] inputs,
      Yields yields,
      Parameter poi) {
    Sensitivity.Counts simulated =
        Sensitivity.Counts.of(
            IntStream.range(0, raw.length).mapToObj(pool::simulated).toArray(double[][]::new),
            yields,
            poi);
    double[][] ratios =
        Arrays.stream(calibrated)
            .map(one -> Arrays.stream(one).map(Math::exp).toArray())
            .toArray(double[][]::new);
    Sensitivity.Counts densities = Sensitivity.Counts.of(ratios, yields, poi);
    return new NetworkGain(
        claim(pool, calibrated, yields, poi),
        claim(pool, raw, yields, poi),
        simulated.binned(
            row -> densities.slopes()[row] / densities.generating()[row], pool.weights),
        simulated.binned(row -> 0, pool.weights),
        Arrays.stream(inputs)
            .parallel()
            .map(values -> simulated.binned(row -> values[row], pool.weights))
            .toList());
  }

  /** The index of the input whose histogram gives the smallest error. */
  public int bestInput() {
    return IntStream.range(0, inputs.size())
        .boxed()
        .min(Comparator.comparingDouble(j -> inputs.get(j).error()))
        .orElseThrow();
  }

  private static Sensitivity claim(Pool pool, double[][] logRatios, Yields yields, Parameter poi) {
    return Sensitivity.Counts.of(
            Arrays.stream(logRatios).map(pool::modelled).toArray(double[][]::new), yields, poi)
        .sensitivity();
  }
}
