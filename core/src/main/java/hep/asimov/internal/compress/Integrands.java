package hep.asimov.internal.compress;

import hep.asimov.internal.formula.Jet;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.ProcessDensity;
import hep.asimov.internal.layout.ProcessLayout;
import hep.asimov.internal.likelihood.ClosureChecks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The functions of an event whose sums over the whole sample the chosen events must reproduce, at
 * each of some probes. It owns scratch arrays, so one thread uses it.
 */
final class Integrands {
  /** As in the likelihood: lets a background-only intensity be 0. */
  private static final double FLOOR = 1e-150;

  private static final Kernels KERNELS = KernelChoice.BEST;

  /** What does not change from event to event at one probe; threads share it. */
  static final class Site {
    final Probe probe;
    final ProcessDensity[] shapes;
    final double[] yields;
    final Jet[] yieldJets;

    /** As {@link NormaliserPass} gives them. */
    final double[][] normalisers;

    final double[] meanResiduals;
    final FisherPairs pairs;

    Site(ChannelLayout layout, int channel, Probe probe, double[][] normalisers) {
      this.probe = probe;
      this.normalisers = normalisers;
      shapes = ProcessDensity.at(layout, probe.point());
      yields = layout.yields(probe.point());
      yieldJets =
          layout.processes.stream()
              .map(process -> process.yieldJet(probe.point()))
              .toArray(Jet[]::new);
      meanResiduals = probe.meanResiduals()[channel];
      pairs = new FisherPairs(probe);
    }

    static List<Site> all(
        ChannelLayout layout, int channel, List<Probe> probes, double[][][] normalisers) {
      return IntStream.range(0, probes.size())
          .mapToObj(p -> new Site(layout, channel, probes.get(p), normalisers[p]))
          .toList();
    }
  }

  /** After {@link #moveTo}: ρ_s / Z_s. */
  final double[][] densities;

  /** The same at the probe's origin. */
  double[][] originDensities;

  /** 2 h_A (u − 1 − log u), whose sum is t. */
  final double[] value = new double[EventBlock.CAPACITY];

  final double[] logU = new double[EventBlock.CAPACITY];
  final double[] intensities = new double[EventBlock.CAPACITY];

  /** 2 (1 − h_A / h) ρ_s / Z_s, whose sum is the slope of t in a yield. */
  final double[][] residuals;

  /** By parameter: what sums to the slope of t or, at a probe that measures errors, ∂h / √h. */
  final double[][] slopes;

  private final ChannelLayout layout;
  private final List<Site> sites;
  private final Map<Integer, double[][]> origins = new HashMap<>();
  private final double[][] relativeSlopes;
  private final double[] factors = new double[EventBlock.CAPACITY];
  private final double[] mixed = new double[EventBlock.CAPACITY];
  private final double[] scratch = new double[EventBlock.CAPACITY];
  final double[] ones = new double[EventBlock.CAPACITY];

  Integrands(ChannelLayout layout, List<Site> sites) {
    this.layout = layout;
    this.sites = sites;
    densities = new double[layout.processes.size()][EventBlock.CAPACITY];
    originDensities = densities;
    residuals = new double[densities.length][EventBlock.CAPACITY];
    slopes = new double[sites.get(0).probe.point().length][EventBlock.CAPACITY];
    relativeSlopes = new double[layout.shapeParameters.length][EventBlock.CAPACITY];
    Arrays.fill(ones, 1);
  }

  /** Visit a block's probes in order, since an origin comes before those that it generates. */
  void moveTo(EventBlock block, int index) {
    Site site = sites.get(index);
    int n = block.size;
    for (int s = 0; s < densities.length; s++) {
      KERNELS.scale(
          1 / NormaliserPass.divisor(layout.processes.get(s), site.normalisers[s]),
          site.shapes[s].densities(block, densities[s], scratch),
          densities[s],
          n);
    }
    KERNELS.combine(site.yields, densities, intensities, n);
    if (index == 0) {
      ClosureChecks.requireNotNegative(layout, block, intensities, site.yields, densities);
    }
    KERNELS.addScaled(FLOOR, ones, intensities, n);
    // The last row holds the origin's intensities.
    originDensities =
        origins.computeIfAbsent(
            site.probe.origin(), unused -> new double[densities.length + 1][EventBlock.CAPACITY]);
    for (int s = 0; index == site.probe.origin() && s <= densities.length; s++) {
      System.arraycopy(
          s < densities.length ? densities[s] : intensities, 0, originDensities[s], 0, n);
    }
    double[] generating = originDensities[densities.length];
    KERNELS.divide(intensities, generating, scratch, n);
    KERNELS.log(scratch, logU, n);
    for (int row = 0; row < n; row++) {
      value[row] = 2 * generating[row] * (scratch[row] - 1 - logU[row]);
    }
    if (site.probe.whitening().length > 0) {
      for (int row = 0; row < n; row++) {
        factors[row] =
            site.probe.measuresErrors() ? 1 / Math.sqrt(intensities[row]) : 2 - 2 / scratch[row];
      }
      computeSlopes(block, site);
    } else {
      for (int s = 0; s < densities.length; s++) {
        for (int row = 0; row < n; row++) {
          residuals[s][row] = (2 - 2 / scratch[row]) * densities[s][row];
        }
      }
    }
  }

  /** ρ_s g_k / Z_s for each shape of a process at the current probe, in shared rows. */
  double[][] shapeSlopes(EventBlock block, int index, int process) {
    sites.get(index).shapes[process].relativeSlopes(block, relativeSlopes, null);
    for (int k = 0; k < layout.processes.get(process).shapeCount; k++) {
      KERNELS.multiply(densities[process], relativeSlopes[k], relativeSlopes[k], block.size);
    }
    return relativeSlopes;
  }

  /** The term in R_s sums to 0, but carries the event's effect on the slopes of Z_s. */
  private void computeSlopes(EventBlock block, Site site) {
    int n = block.size;
    Arrays.stream(slopes).forEach(row -> Arrays.fill(row, 0, n, 0));
    for (int s = 0; s < densities.length; s++) {
      ProcessLayout process = layout.processes.get(s);
      KERNELS.multiply(factors, densities[s], residuals[s], n);
      KERNELS.scale(site.yields[s], residuals[s], mixed, n);
      if (process.normalised) {
        KERNELS.addScaled(-2 * site.yields[s] * site.meanResiduals[s], densities[s], mixed, n);
      }
      site.shapes[s].relativeSlopes(block, relativeSlopes, null);
      for (int k = 0; k < process.parameters.length; k++) {
        double[] slope = slopes[process.parameters[k]];
        if (site.yieldJets[s].slope(k) != 0) {
          KERNELS.addScaled(site.yieldJets[s].slope(k), residuals[s], slope, n);
        }
        if (k < process.shapeCount) {
          KERNELS.addProduct(mixed, relativeSlopes[k], slope, n);
          if (process.normalised) {
            KERNELS.addScaled(
                -NormaliserPass.meanSlope(process, site.normalisers[s], k), mixed, slope, n);
          }
        }
      }
    }
  }
}
