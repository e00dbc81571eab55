package hep.asimov.internal.compress;

import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.LoadedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How far a compressed sample is from its parent, at probes that played no part in choosing it.
 *
 * @param profile the largest difference of a profile t
 * @param errors the largest relative difference of a parameter's error
 * @param correlations the largest difference of a correlation
 * @param normalisers the largest relative difference of a Z_s at θ_A
 */
public record CompressionAccuracy(
    double profile, double errors, double correlations, double normalisers) {
  /** Both lists hold a measurement at the same probes for each compressed channel. */
  static CompressionAccuracy of(
      LoadedModel compressed, List<ProbeMeasurement> small, List<ProbeMeasurement> whole) {
    List<Probe> probes = whole.get(0).probes();
    double profile = 0;
    double errors = 0;
    double correlations = 0;
    for (int p = 0; p < probes.size(); p++) {
      if (probes.get(p).measuresErrors()) {
        double[] differences =
            covarianceDifferences(compressed, probes.get(p), excess(small, whole, p));
        errors = Math.max(errors, differences[0]);
        correlations = Math.max(correlations, differences[1]);
      } else if (comparesT(whole, p)) {
        profile = Math.max(profile, profileDifference(small, whole, p));
      }
    }
    double normalisers =
        IntStream.range(0, whole.size())
            .mapToDouble(
                c ->
                    normaliserDifference(
                        compressed.layout.channels.get(whole.get(c).channel()),
                        small.get(c),
                        whole.get(c)))
            .max()
            .orElseThrow();
    return new CompressionAccuracy(profile, errors, correlations, normalisers);
  }

  /** The differences of t, of which {@link #profile} is the largest. */
  static List<ProbeCheck> checks(
      ModelLayout layout, List<ProbeMeasurement> small, List<ProbeMeasurement> whole) {
    List<ProbeCheck> checks = new ArrayList<>();
    List<Probe> probes = whole.get(0).probes();
    for (int p = 0; p < probes.size(); p++) {
      Probe probe = probes.get(p);
      ProfileRegion path = probe.path();
      if (path != null && comparesT(whole, p)) {
        checks.add(
            new ProbeCheck(
                path,
                probe.point()[layout.indexOf(path.parameter())],
                probe.rise(),
                profileDifference(small, whole, p)));
      }
    }
    return checks;
  }

  private static boolean comparesT(List<ProbeMeasurement> whole, int probe) {
    return !whole.get(0).probes().get(probe).measuresErrors()
        && whole.stream().allMatch(channel -> channel.isFeasible(probe));
  }

  private static double profileDifference(
      List<ProbeMeasurement> small, List<ProbeMeasurement> whole, int probe) {
    ToDoubleFunction<ToDoubleFunction<ProbeSums>> excess = excess(small, whole, probe);
    // The parent's own minimum lies lower than the probe by what its slope there implies.
    double descent =
        Arrays.stream(whole.get(0).probes().get(probe).whitening())
            .mapToDouble(
                direction -> Math.pow(excess.applyAsDouble(sums -> sums.slope(direction)), 2) / 4)
            .sum();
    return Math.abs(excess.applyAsDouble(ProbeSums::value)) + descent;
  }

  /** Of the whole sample over the small one, in any sum at a probe. */
  private static ToDoubleFunction<ToDoubleFunction<ProbeSums>> excess(
      List<ProbeMeasurement> small, List<ProbeMeasurement> whole, int probe) {
    return sum ->
        IntStream.range(0, whole.size())
            .mapToDouble(
                c ->
                    sum.applyAsDouble(whole.get(c).sums()[probe])
                        - sum.applyAsDouble(small.get(c).sums()[probe]))
            .sum();
  }

  private static double normaliserDifference(
      ChannelLayout layout, ProbeMeasurement small, ProbeMeasurement whole) {
    double[][] wanted = whole.normalisers()[0];
    return IntStream.range(0, wanted.length)
        .mapToDouble(
            s ->
                Math.abs(
                    (NormaliserPass.normaliser(small.normalisers()[0][s])
                            - NormaliserPass.normaliser(wanted[s]))
                        / NormaliserPass.divisor(layout.processes.get(s), wanted[s])))
        .max()
        .orElseThrow();
  }

  private static double[] covarianceDifferences(
      LoadedModel compressed, Probe probe, ToDoubleFunction<ToDoubleFunction<ProbeSums>> excess) {
    int size = probe.point().length;
    double[][] hessian = compressed.asimov().hessian(probe.point());
    for (int k = 0; k < size * size; k++) {
      int i = k / size;
      int j = k % size;
      hessian[i][j] += 2 * excess.applyAsDouble(sums -> sums.fisher(i, j));
    }
    double[][] wanted = Probe.covariance(Probe.whitening(hessian, compressed.layout.held()), size);
    double[][] found = Probe.covariance(probe.whitening(), size);
    double[] largest = new double[2];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double scale = Math.sqrt(wanted[i][i] * wanted[j][j]);
        double own = Math.sqrt(found[i][i] * found[j][j]);
        double difference =
            scale == 0
                ? 0
                : own == 0
                    ? 1
                    : i == j
                        ? Math.sqrt(own / scale) - 1
                        : found[i][j] / own - wanted[i][j] / scale;
        largest[i == j ? 0 : 1] = Math.max(largest[i == j ? 0 : 1], Math.abs(difference));
      }
    }
    return largest;
  }
}
