package hep.asimov.file.internal;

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
 * @param entry absent for a channel that was put together in code
 */
public record ChannelSpec(
    Channel channel,
    Optional<List<String>> features,
    Map<String, String> annotations,
    Optional<Entry> entry) {
  /** The annotation that marks a compressed sample. */
  public static final String COMPRESSED = "asimov.compressed";

  public static ChannelSpec of(Channel channel) {
    return new ChannelSpec(channel, channel.features(), Map.of(), Optional.empty());
  }

  static ChannelSpec read(String name, Entry entry, List<String> parameters, Sources sources) {
    ProcessReader reader = new ProcessReader(parameters);
    if (BinnedChannel.isBinned(entry)) {
      return new ChannelSpec(
          BinnedChannel.read(name, entry, reader),
          Optional.of(List.of()),
          Map.of(),
          Optional.of(entry));
    }
    entry
        .get("processes")
        .keys()
        .values()
        .forEach(process -> process.find("sample").ifPresent(sources::addSample));
    Entry referenceEntry = entry.get("reference");
    SampleSpec reference = SampleSpec.read(referenceEntry, sources, "features", "binned");
    Map<String, String> annotations = reference.annotations();
    boolean compressed = annotations.containsKey(COMPRESSED);
    RatioReader ratios = new RatioReader(sources, reference.ntuple(), compressed, parameters);
    Channel bare =
        Channel.of(
            name,
            reference.ntuple(),
            ProcessReader.all(entry, (process, spec) -> process(process, spec, reader, ratios)));
    Channel weighted =
        reference
            .weight()
            .or(() -> compressed ? Optional.of("weight") : Optional.empty())
            .map(bare::withWeight)
            .orElse(bare);
    Channel marked =
        referenceEntry.hasKeys() && referenceEntry.flag("binned", false)
            ? weighted.asBinned()
            : weighted;
    Channel whole =
        entry
            .find("observed")
            .map(data -> SampleSpec.read(data, sources))
            .map(
                data ->
                    data.weight()
                        .map(weight -> marked.withObserved(data.ntuple(), weight))
                        .orElse(marked.withObserved(data.ntuple())))
            .orElse(marked);
    Optional<List<String>> features =
        referenceEntry.hasKeys()
            ? referenceEntry.find("features").map(Entry::texts)
            : Optional.empty();
    return new ChannelSpec(
        whole, features, compressed ? annotations : Map.of(), Optional.of(entry));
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
    entry
        .map(own -> own.get("processes").keys())
        .orElse(Map.of())
        .forEach(
            (name, process) ->
                process
                    .find("sample")
                    .ifPresent(sample -> samples.put(name, SampleSpec.read(sample, sources))));
    return samples;
  }

  private static PhysicsProcess process(
      String name, Entry entry, ProcessReader reader, RatioReader ratios) {
    entry.allowing("yield", "ratio", "systematics", "sample", "normalise");
    String formula = reader.formula(entry.get("yield"));
    Ratio ratio = ratios.read(entry.get("ratio"), RatioSource.columnOf(name));
    return reader.completed(
        entry.get("yield").located(() -> PhysicsProcess.of(name, formula, ratio)),
        entry,
        "shape",
        (systematic, spec) ->
            systematic.withShape(
                ratios.read(
                    spec.get("shape").get("up"),
                    RatioSource.columnOf(name, systematic.parameter(), "up")),
                ratios.read(
                    spec.get("shape").get("down"),
                    RatioSource.columnOf(name, systematic.parameter(), "down"))));
  }
}
