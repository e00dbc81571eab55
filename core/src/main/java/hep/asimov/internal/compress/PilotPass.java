package hep.asimov.internal.compress;

import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ProcessLayout;
import java.util.Arrays;

/** Draws a first stand-in for the sample, on which to find the paths that the scans will take. */
record PilotPass(int capacity) implements SamplePass<CandidatePool> {
  @Override
  public CandidatePool start() {
    return new CandidatePool(capacity);
  }

  @Override
  public void add(CandidatePool pool, ChannelLayout layout, Events chunk, long chunkId) {
    double[] importances = new double[chunk.rows()];
    Arrays.fill(importances, 1);
    for (ProcessLayout process : layout.processes) {
      double[] ratios =
          process.stored == null ? new double[0] : chunk.columns.column(process.stored.column());
      for (int row = 0; row < ratios.length; row++) {
        importances[row] += Math.abs(ratios[row]);
      }
    }
    pool.offer(chunk, importances, chunkId);
  }

  @Override
  public CandidatePool merge(CandidatePool first, CandidatePool second) {
    return first.merge(second);
  }
}
