package hep.asimov.aida;

import hep.aida.IAnalysisFactory;
import hep.aida.ITuple;
import hep.aida.ITupleFactory;
import hep.asimov.data.Ntuple;

/** Tuples filled in the real JAIDA. */
final class HostTuples {
  private final IAnalysisFactory aida = IAnalysisFactory.create();
  private final ITupleFactory factory = aida.createTupleFactory(aida.createTreeFactory().create());

  Ntuple ofEveryType() {
    ITuple tuple =
        factory.create(
            "events",
            "Events",
            "double d, float f, long l, int i, short s, byte b, boolean flag, string label");
    tuple.fill(0, 0.1);
    tuple.fill(1, 0.25f);
    tuple.fill(2, 1L << 40);
    tuple.fill(3, -7);
    tuple.fill(4, (short) 300);
    tuple.fill(5, (byte) -3);
    tuple.fill(6, true);
    tuple.fill(7, "signal");
    tuple.addRow();
    return LiveTuple.of(tuple);
  }

  Ntuple nested() {
    ITuple tuple = factory.create("nested", "Nested", "int n, ITuple tracks = {double px, int q}");
    for (int n = 0; n < 3; n++) {
      tuple.fill(0, n);
      ITuple tracks = tuple.getTuple(1);
      for (int i = 0; i < n; i++) {
        tracks.fill(0, 10.0 * n + i);
        tracks.fill(1, -1);
        tracks.addRow();
      }
      tuple.addRow();
    }
    return LiveTuple.of(tuple);
  }

  Ntuple counting(int rows) {
    return LiveTuple.of(counting("counting", 0, rows));
  }

  Ntuple chained(int... ends) {
    ITuple[] parts = new ITuple[ends.length];
    for (int i = 0; i < ends.length; i++) {
      parts[i] = counting("part" + i, i == 0 ? 0 : ends[i - 1], ends[i]);
    }
    return LiveTuple.of(factory.createChained("chain", "Chain", parts));
  }

  Ntuple filtered(int rows, String cut) {
    return LiveTuple.of(
        factory.createFiltered("cut", counting("all", 0, rows), factory.createFilter(cut)));
  }

  private ITuple counting(String name, int from, int to) {
    ITuple tuple = factory.create(name, name, "int n, double half");
    for (int n = from; n < to; n++) {
      tuple.fill(0, n);
      tuple.fill(1, n / 2.0);
      tuple.addRow();
    }
    return tuple;
  }
}
