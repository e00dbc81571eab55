package hep.asimov.file.internal;

import hep.asimov.file.internal.AnalysisSpec.ChannelKeys;
import hep.asimov.file.internal.AnalysisSpec.ProcessKeys;
import hep.asimov.file.internal.AnalysisSpec.SystematicKeys;
import hep.asimov.file.internal.Section.Kind;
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

  private final String channelName;
  private int bins;

  private BinnedChannel(String channelName) {
    this.channelName = channelName;
  }

  static boolean isBinned(ChannelKeys keys) {
    return !keys.reference.isGiven()
        && keys.processes.get().values().stream().anyMatch(process -> process.counts.isGiven());
  }

  /**
   * Adds the parameters that the keys staterror, shapesys and shapefactor give the channel's bins.
   */
  static void addBinParameters(String name, ChannelKeys keys, List<Parameter> parameters) {
    BinnedChannel binned = new BinnedChannel(name);

    List<ProcessKeys> processes =
        keys.processes.get().values().stream().map(spec -> spec.checked(Kind.BINNED)).toList();
    int bins = binned.counts(processes.get(0).counts).length;
    double[] sums = new double[bins];
    double[] variances = new double[bins];
    keys.processes
        .get()
        .forEach(
            (process, spec) -> {
              double[] counts = binned.counts(spec.counts);
              if (spec.staterror.isGiven()) {
                double[] errors = binned.errors(spec.staterror);
                Arrays.setAll(sums, b -> sums[b] + counts[b]);
                Arrays.setAll(variances, b -> variances[b] + errors[b] * errors[b]);
              }
              spec.shapesys
                  .map(
                      given ->
                          BinParameters.shapesys(
                              binned.shapesys(process), counts, binned.errors(spec.shapesys)))
                  .ifPresent(parameters::addAll);
              spec.shapefactor
                  .map(shared -> BinParameters.shapefactor(shared, bins, parameters))
                  .ifPresent(parameters::addAll);
            });
    if (processes.stream().anyMatch(spec -> spec.staterror.isGiven())) {
      parameters.addAll(
          keys.located(() -> BinParameters.staterror(binned.staterror(), sums, variances)));
    }
  }

  static Channel read(String name, ChannelKeys keys, ProcessReader reader) {
    BinnedChannel binned = new BinnedChannel(name);
    Channel channel =
        Channel.ofCounts(
            name,
            ProcessReader.all(keys, (process, spec) -> binned.process(process, spec, reader)));
    return keys.observedCounts
        .find()
        .map(observed -> channel.withObservedCounts(binned.counts(observed.counts)))
        .orElse(channel);
  }

  private PhysicsProcess process(String name, ProcessKeys keys, ProcessReader reader) {
    double[] nominal = counts(keys.counts);
    String factor = keys.factor.isGiven() ? reader.formula(keys.factor) : "1";
    PhysicsProcess process =
        reader.completed(
            keys.located(() -> PhysicsProcess.ofCounts(name, factor, nominal)),
            keys,
            Kind.BINNED,
            this::varied);
    for (Optional<String> factors :
        List.of(
            keys.staterror.find().map(errors -> staterror()),
            keys.shapesys.find().map(errors -> shapesys(name)),
            keys.shapefactor.find())) {
      process =
          factors.isEmpty()
              ? process
              : process.withBinFactors(BinParameters.names(factors.get(), 0, bins));
    }
    return process;
  }

  private Systematic varied(Systematic systematic, SystematicKeys spec) {
    double[] up = counts(spec.counts.get().up);
    double[] down = counts(spec.counts.get().down);
    return switch (spec.additive.orElse("false")) {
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

  private double[] errors(Section<?>.Key<List<Double>> key) {
    double[] errors = key.entry().numbers(bins);
    if (Arrays.stream(errors).anyMatch(error -> error < 0)) {
      throw key.error("an error cannot be negative");
    }
    return errors;
  }

  private double[] counts(Section<?>.Key<List<Double>> key) {
    double[] counts = key.get().stream().mapToDouble(count -> count).toArray();
    bins = bins == 0 ? counts.length : bins;
    if (counts.length != bins || bins == 0) {
      throw key.error(
          "there are "
              + counts.length
              + " counts"
              + (bins == 0 ? "" : ", but the channel has " + bins + " bins"));
    }
    return counts;
  }
}
