package hep.asimov.analysis.internal.file;

import hep.asimov.data.Columns;
import hep.asimov.model.Channel;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a channel given as counts per bin, as a reference with one row for each bin. */
final class BinnedChannel {
  private final ProcessReader reader;
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private int bins;

  private BinnedChannel(ProcessReader reader) {
    this.reader = reader;
  }

  static Channel read(String name, Entry entry, ProcessReader reader) {
    BinnedChannel binned = new BinnedChannel(reader);
    List<PhysicsProcess> processes = ProcessReader.all(entry, binned::process);
    Channel channel =
        Channel.of(name, binned.table("channel '" + name + "'"), processes).asBinned();
    return entry
        .find("observed")
        .map(
            observed ->
                channel.withObserved(
                    binned
                        .table("observed counts of channel '" + name + "'")
                        .with("n", binned.counts(observed.allowing("counts").get("counts"))),
                    "n"))
        .orElse(channel);
  }

  private Columns table(String name) {
    return Columns.of(name, bins, columns, bin -> name + ", bin " + (bin + 1));
  }

  private PhysicsProcess process(String name, Entry entry) {
    double[] nominal = counts(entry.allowing("counts", "factor", "systematics").get("counts"));
    double total = Arrays.stream(nominal).sum();
    if (total == 0) {
      throw entry.get("counts").error("the counts sum to 0; leave the process out of this channel");
    }
    String formula =
        total
            + entry.find("factor").map(factor -> " * (" + reader.formula(factor) + ")").orElse("");
    PhysicsProcess process = entry.located(() -> PhysicsProcess.of(name, formula, column(nominal)));
    return reader.withSystematics(
        process,
        entry,
        "counts",
        (systematic, sides) -> {
          double[] up = counts(sides.get("up"));
          double[] down = counts(sides.get("down"));
          Systematic shaped =
              systematic.withShape(
                  relative(up, nominal, sides.get("up")),
                  relative(down, nominal, sides.get("down")));
          return sides.located(
              () ->
                  shaped.withYield(
                      systematic.yieldUp() * Arrays.stream(up).sum() / total,
                      systematic.yieldDown() * Arrays.stream(down).sum() / total));
        });
  }

  private Ratio relative(double[] varied, double[] nominal, Entry entry) {
    double[] factors = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      if (nominal[bin] == 0 && varied[bin] != 0) {
        throw entry.error(
            "bin " + (bin + 1) + " has the nominal count 0, which no factor can vary");
      }
      factors[bin] = nominal[bin] == 0 ? 1 : varied[bin] / nominal[bin];
    }
    return column(factors);
  }

  private Ratio column(double[] values) {
    String name = "c" + columns.size();
    columns.put(name, values);
    return Ratio.column(name);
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
