package hep.asimov.file.internal;

import hep.asimov.model.Channel;
import hep.asimov.model.PhysicsProcess;

/** Reads a channel given as counts per bin. */
final class BinnedChannel {
  private final ProcessReader reader;
  private int bins;

  private BinnedChannel(ProcessReader reader) {
    this.reader = reader;
  }

  static Channel read(String name, Entry entry, ProcessReader reader) {
    BinnedChannel binned = new BinnedChannel(reader);
    Channel channel = Channel.ofCounts(name, ProcessReader.all(entry, binned::process));
    return entry
        .find("observed")
        .map(
            observed ->
                channel.withObservedCounts(
                    binned.counts(observed.allowing("counts").get("counts"))))
        .orElse(channel);
  }

  private PhysicsProcess process(String name, Entry entry) {
    double[] nominal =
        counts(entry.allowing("counts", "factor", "systematics", "normalise").get("counts"));
    String factor = entry.find("factor").map(reader::formula).orElse("1");
    return reader.completed(
        entry.located(() -> PhysicsProcess.ofCounts(name, factor, nominal)),
        entry,
        "counts",
        (systematic, sides) ->
            systematic.withCounts(counts(sides.get("up")), counts(sides.get("down"))));
  }

  private double[] counts(Entry entry) {
    double[] counts = entry.numbers();
    bins = bins == 0 ? counts.length : bins;
    if (counts.length != bins || bins == 0) {
      throw entry.error(
          "there are "
              + counts.length
              + " counts"
              + (bins == 0 ? "" : ", but the channel has " + bins + " bins"));
    }
    return counts;
  }
}
