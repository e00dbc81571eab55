package hep.asimov.internal.compress;

import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.Events;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Sums the integrands at each probe, and draws a pool that favours the events behind the sums. */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares passes.
record ProbePass(
    int channel, List<Probe> probes, double[][][] normalisers, double[] scales, int capacity)
    implements SamplePass<ProbePass.Summary> {
  /** Sums in the order of the probes. */
  record Summary(ProbeSums[] sums, CandidatePool pool) implements Serializable {}

  @Override
  public Summary start() {
    return new Summary(emptySums(), new CandidatePool(capacity));
  }

  @Override
  public void add(Summary summary, ChannelLayout layout, Events chunk, long chunkId) {
    layout.scales.adopt(scales);
    List<Integrands.Site> sites = Integrands.Site.all(layout, channel, probes, normalisers);
    double[] importances = new double[chunk.rows()];
    add(
        summary.sums(),
        Parallel.reduce(
            EventBlock.count(chunk),
            EventBlock.CAPACITY * layout.work() * probes.size(),
            (from, to) -> {
              ProbeSums[] sums = emptySums();
              Integrands integrands = new Integrands(layout, sites);
              double[] scratch = new double[EventBlock.CAPACITY];
              for (int b = from; b < to; b++) {
                EventBlock block = EventBlock.of(layout, chunk, b);
                double[] importance = new double[block.size];
                for (int p = 0; p < sums.length; p++) {
                  integrands.moveTo(block, p);
                  sums[p].add(block, probes.get(p), integrands, scratch);
                  addImportance(sites.get(p), p == 0, integrands, importance);
                }
                for (int row = 0; row < block.rows; row++) {
                  importances[b * EventBlock.CAPACITY + row] =
                      1 + (Double.isFinite(importance[row]) ? importance[row] : 1e6);
                }
              }
              return sums;
            },
            ProbePass::add));
    summary.pool().offer(chunk, importances, chunkId);
  }

  @Override
  public Summary merge(Summary first, Summary second) {
    return new Summary(add(first.sums(), second.sums()), first.pool().merge(second.pool()));
  }

  private static ProbeSums[] add(ProbeSums[] first, ProbeSums[] second) {
    Arrays.setAll(first, p -> first[p].plus(second[p]));
    return first;
  }

  /** The event's share of t, of the densities and of the information; each averages to about 1. */
  private void addImportance(
      Integrands.Site site, boolean generating, Integrands at, double[] importance) {
    if (site.probe.rise() > 1e-12) {
      KernelChoice.BEST.addScaled(
          2 / (site.probe.rise() * probes.size()), at.value, importance, importance.length);
    }
    double[] errors = site.pairs.errors;
    for (int row = 0; generating && row < importance.length; row++) {
      double information = 0;
      for (int i = 0; i < errors.length; i++) {
        information += errors[i] * errors[i] * at.slopes[i][row] * at.slopes[i][row];
      }
      importance[row] += Math.sqrt(information / errors.length);
      for (double[] density : at.densities) {
        importance[row] += Math.abs(density[row]) / at.densities.length;
      }
    }
  }

  private ProbeSums[] emptySums() {
    return probes.stream()
        .map(probe -> new ProbeSums(probe, normalisers[0].length))
        .toArray(ProbeSums[]::new);
  }
}
