package hep.asimov.file.internal;

import hep.asimov.file.internal.AnalysisSpec.ChannelKeys;
import hep.asimov.file.internal.AnalysisSpec.ProcessKeys;
import hep.asimov.file.internal.AnalysisSpec.SampleKeys;
import hep.asimov.file.internal.Section.Kind;
import hep.asimov.file.internal.input.FileChain;
import hep.asimov.internal.layout.RatioSource;
import hep.asimov.model.Channel;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A channel, and what the analysis file says of it besides.
 *
 * @param features the columns to write with the Asimov sample, if they were named
 * @param annotations those of the reference file, if it is a compressed sample
 * @param keys absent for a channel that was put together in code
 */
public record ChannelSpec(
    Channel channel,
    Optional<List<String>> features,
    Map<String, String> annotations,
    Optional<ChannelKeys> keys) {
  /** The annotation that marks a compressed sample. */
  public static final String COMPRESSED = FileChain.COMPRESSED;

  public static ChannelSpec of(Channel channel) {
    return new ChannelSpec(channel, channel.features(), Map.of(), Optional.empty());
  }

  static ChannelSpec read(String name, ChannelKeys keys, List<String> parameters, Sources sources) {
    ProcessReader reader = new ProcessReader(parameters);
    if (BinnedChannel.isBinned(keys)) {
      return new ChannelSpec(
          BinnedChannel.read(name, keys, reader),
          Optional.of(List.of()),
          Map.of(),
          Optional.of(keys));
    }
    keys.processes
        .get()
        .values()
        .forEach(process -> process.sample.find().ifPresent(sources::addSample));
    SampleKeys referenceKeys = keys.reference.get();
    SampleSpec reference = SampleSpec.read(referenceKeys, sources, Kind.REFERENCE);
    Map<String, String> annotations = reference.annotations();
    boolean compressed = annotations.containsKey(COMPRESSED);
    RatioReader ratios = new RatioReader(sources, reference.ntuple(), compressed, parameters);
    Channel bare =
        Channel.of(
            name,
            reference.ntuple(),
            ProcessReader.all(keys, (process, spec) -> process(process, spec, reader, ratios)));
    Channel weighted =
        reference
            .weight()
            .or(() -> compressed ? Optional.of("weight") : Optional.empty())
            .map(bare::withWeight)
            .orElse(bare);
    Channel marked = referenceKeys.binned.orElse(false) ? weighted.asBinned() : weighted;
    Channel whole =
        keys.observed
            .find()
            .map(data -> SampleSpec.read(data, sources))
            .map(
                data ->
                    data.weight()
                        .map(weight -> marked.withObserved(data.ntuple(), weight))
                        .orElse(marked.withObserved(data.ntuple())))
            .orElse(marked);

    return new ChannelSpec(
        whole,
        referenceKeys.features.find(),
        compressed ? annotations : Map.of(),
        Optional.of(keys));
  }

  public boolean isCompressed() {
    return !annotations.isEmpty();
  }

  /**
   * The simulated events at the generating point of each process that names some. The files are
   * opened only here, so a job that does not ask needs none of them.
   */
  public Map<String, SampleSpec> samples(Sources sources) {
    Map<String, SampleSpec> samples = new LinkedHashMap<>();
    channel
        .processes()
        .forEach(
            process ->
                process
                    .sample()
                    .ifPresent(
                        events ->
                            samples.put(
                                process.name(),
                                new SampleSpec(
                                    List.of(), null, events, process.sampleWeight(), Map.of()))));
    keys.map(own -> own.processes.get())
        .orElse(Map.of())
        .forEach(
            (name, process) ->
                process
                    .sample
                    .find()
                    .ifPresent(sample -> samples.put(name, SampleSpec.read(sample, sources))));
    return samples;
  }

  private static PhysicsProcess process(
      String name, ProcessKeys keys, ProcessReader reader, RatioReader ratios) {
    String formula = reader.formula(keys.checked(Kind.UNBINNED).yield);
    Ratio ratio = ratios.read(keys.ratio.get(), RatioSource.columnOf(name));
    return reader.completed(
        keys.yield.entry().located(() -> PhysicsProcess.of(name, formula, ratio)),
        keys,
        Kind.UNBINNED,
        (systematic, spec) ->
            systematic.withShape(
                ratios.read(
                    spec.shape.get().up.get(),
                    RatioSource.columnOf(name, systematic.parameter(), "up")),
                ratios.read(
                    spec.shape.get().down.get(),
                    RatioSource.columnOf(name, systematic.parameter(), "down"))));
  }
}
