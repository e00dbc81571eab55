package hep.asimov.internal.compress;

import hep.asimov.internal.layout.ModelLayout;
import java.util.List;

/** One channel's sample, measured at some probes in two sweeps. */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares measurements.
record ProbeMeasurement(
    int channel,
    List<Probe> probes,
    double[][][] normalisers,
    ProbeSums[] sums,
    CandidatePool pool) {
  static ProbeMeasurement of(
      ModelLayout layout, int channel, ParentSample sample, List<Probe> probes, int poolSize) {
    double[][][] normalisers =
        sample.sweep(NormaliserPass.of(layout.channels.get(channel), probes));
    ProbePass.Summary summary =
        sample.sweep(new ProbePass(channel, probes, normalisers, layout.scales.all(), poolSize));
    return new ProbeMeasurement(channel, probes, normalisers, summary.sums(), summary.pool());
  }

  boolean isFeasible(int probe) {
    return Double.isFinite(sums[probe].value())
        && Double.isFinite(sums[probes.get(probe).origin()].value());
  }
}
