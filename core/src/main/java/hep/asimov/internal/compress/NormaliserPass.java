package hep.asimov.internal.compress;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Kernels;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ProcessDensity;
import hep.asimov.internal.layout.ProcessLayout;
import java.util.Arrays;
import java.util.List;

/**
 * Z_s and its slopes at each probe. The summary is indexed by probe, process and then 0 for Σ ω ρ,
 * 1 for Σ ω and 2 + k for Σ ω ρ g_k.
 */
record NormaliserPass(List<Probe> probes, List<Integer> shapeCounts, List<Double> scales)
    implements SamplePass<double[][][]> {
  private static final Kernels KERNELS = KernelChoice.BEST;

  static NormaliserPass of(ChannelLayout layout, List<Probe> probes) {
    return new NormaliserPass(
        probes,
        layout.processes.stream().map(process -> process.shapeCount).toList(),
        Arrays.stream(layout.scales.all()).boxed().toList());
  }

  /** Z_s from one process's sums. */
  static double normaliser(double[] sums) {
    return sums[0] / sums[1];
  }

  /** What a process's ratio is divided by. */
  static double divisor(ProcessLayout process, double[] sums) {
    return process.normalised ? normaliser(sums) : 1;
  }

  /** ∂ Z_s / ∂θ_k over the divisor. */
  static double meanSlope(ProcessLayout process, double[] sums, int k) {
    return sums[2 + k] / sums[process.normalised ? 0 : 1];
  }

  @Override
  public double[][][] start() {
    return probes.stream()
        .map(
            probe ->
                shapeCounts.stream().map(count -> new double[2 + count]).toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  @Override
  public void add(double[][][] summary, ChannelLayout layout, Events chunk, long chunkId) {
    // On another machine the layout is a copy that has seen no events.
    layout.scales.adopt(scales.stream().mapToDouble(scale -> scale).toArray());
    List<ProcessDensity[]> shapes =
        probes.stream().map(probe -> ProcessDensity.at(layout, probe.point())).toList();
    merge(
        summary,
        Parallel.reduce(
            EventBlock.count(chunk),
            EventBlock.CAPACITY * layout.work() * probes.size(),
            (from, to) -> {
              double[][][] sums = start();
              double[][] slopes = new double[layout.shapeParameters.length][EventBlock.CAPACITY];
              double[] weighted = new double[EventBlock.CAPACITY];
              double[] scratch = new double[EventBlock.CAPACITY];
              for (int b = from; b < to; b++) {
                EventBlock block = EventBlock.of(layout, chunk, b);
                double total = Kernels.sum(block.weights, block.size);
                for (int s = 0; s < shapeCounts.size(); s++) {
                  for (int p = 0; p < probes.size(); p++) {
                    double[] densities = shapes.get(p)[s].densities(block, weighted, scratch);
                    double[] slopeSums = new double[shapeCounts.get(s)];
                    sums[p][s][0] += KERNELS.dot(block.weights, densities, block.size);
                    sums[p][s][1] += total;
                    if (slopeSums.length > 0) {
                      KERNELS.multiply(block.weights, densities, weighted, block.size);
                      shapes.get(p)[s].relativeSlopes(block, slopes, null);
                      KERNELS.addDots(weighted, slopes, slopeSums.length, slopeSums, block.size);
                    }
                    for (int k = 0; k < slopeSums.length; k++) {
                      sums[p][s][2 + k] += slopeSums[k];
                    }
                  }
                }
              }
              return sums;
            },
            this::merge));
  }

  @Override
  public double[][][] merge(double[][][] first, double[][][] second) {
    Arrays.setAll(first, p -> Parallel.add(first[p], second[p]));
    return first;
  }
}
