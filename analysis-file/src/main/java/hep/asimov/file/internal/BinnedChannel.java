package hep.asimov.file.internal;

import hep.asimov.model.Channel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads a channel given as counts per bin. */
final class BinnedChannel {
  private static final List<String> PROCESS_KEYS =
      List.of(
          "counts", "factor", "systematics", "normalise", "staterror", "shapesys", "shapefactor");

  private final String channelName;
  private int bins;

  private BinnedChannel(String channelName) {
    this.channelName = channelName;
  }

  static boolean isBinned(Entry entry) {
    return entry.find("reference").isEmpty()
        && entry.get("processes").keys().values().stream()
            .anyMatch(process -> process.find("counts").isPresent());
  }

  /**
   * Adds the parameters that the keys staterror, shapesys and shapefactor give the channel's bins.
   */
  static void addBinParameters(String name, Entry entry, List<Parameter> parameters) {
    BinnedChannel binned = new BinnedChannel(name);

    List<Entry> processes = List.copyOf(entry.get("processes").keys().values());
    processes.forEach(spec -> spec.allowing(PROCESS_KEYS));
    int bins = binned.counts(processes.get(0).get("counts")).length;
    double[] sums = new double[bins];
    double[] variances = new double[bins];
    entry
        .get("processes")
        .keys()
        .forEach(
            (process, spec) -> {
              double[] counts = binned.counts(spec.get("counts"));
              spec.find("staterror")
                  .map(binned::errors)
                  .ifPresent(
                      errors -> {
                        Arrays.setAll(sums, b -> sums[b] + counts[b]);
                        Arrays.setAll(variances, b -> variances[b] + errors[b] * errors[b]);
                      });
              spec.find("shapesys")
                  .ifPresent(
                      errors ->
                          parameters.addAll(
                              errors.located(
                                  () ->
                                      BinParameters.shapesys(
                                          binned.shapesys(process),
                                          counts,
                                          binned.errors(errors)))));
              spec.find("shapefactor")
                  .ifPresent(
                      shared ->
                          parameters.addAll(
                              shared.located(
                                  () ->
                                      BinParameters.shapefactor(shared.text(), bins, parameters))));
            });
    if (processes.stream().anyMatch(spec -> spec.find("staterror").isPresent())) {
      parameters.addAll(
          entry.located(() -> BinParameters.staterror(binned.staterror(), sums, variances)));
    }
  }

  static Channel read(String name, Entry entry, ProcessReader reader) {
    BinnedChannel binned = new BinnedChannel(name);
    Channel channel =
        Channel.ofCounts(
            name,
            ProcessReader.all(entry, (process, spec) -> binned.process(process, spec, reader)));
    return entry
        .find("observed")
        .map(
            observed ->
                channel.withObservedCounts(
                    binned.counts(observed.allowing("counts").get("counts"))))
        .orElse(channel);
  }

  private PhysicsProcess process(String name, Entry entry, ProcessReader reader) {
    double[] nominal = counts(entry.get("counts"));
    String factor = entry.find("factor").map(reader::formula).orElse("1");
    PhysicsProcess process =
        reader.completed(
            entry.located(() -> PhysicsProcess.ofCounts(name, factor, nominal)),
            entry,
            "counts",
            this::varied);
    for (Optional<String> factors :
        List.of(
            entry.find("staterror").map(errors -> staterror()),
            entry.find("shapesys").map(errors -> shapesys(name)),
            entry.find("shapefactor").map(Entry::text))) {
      process =
          factors.isEmpty()
              ? process
              : process.withBinFactors(BinParameters.names(factors.get(), 0, bins));
    }
    return process;
  }

  private Systematic varied(Systematic systematic, Entry spec) {
    double[] up = counts(spec.get("counts").get("up"));
    double[] down = counts(spec.get("counts").get("down"));
    return switch (spec.find("additive")
        .map(kind -> kind.oneOf(List.of("true", "false", "code0", "code4p")))
        .orElse("false")) {
      case "false" -> systematic.withCounts(up, down);
      case "code0" -> systematic.withShiftedCounts(up, down, Interpolation.LINEAR);
      case "code4p" -> systematic.withShiftedCounts(up, down, Interpolation.POLYEXP);
      default -> systematic.withShiftedCounts(up, down, systematic.interpolation());
    };
  }

  private String staterror() {
    return "staterror_" + channelName;
  }

  private String shapesys(String process) {
    return "shapesys_" + channelName + "_" + process;
  }

  private double[] errors(Entry entry) {
    double[] errors = entry.numbers(bins);
    if (Arrays.stream(errors).anyMatch(error -> error < 0)) {
      throw entry.error("an error cannot be negative");
    }
    return errors;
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
