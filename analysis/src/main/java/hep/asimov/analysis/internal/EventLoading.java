package hep.asimov.analysis.internal;

import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.Progress;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.ChannelSpec;
import hep.asimov.file.internal.SampleSpec;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.BlockedSample;
import hep.asimov.internal.validate.EventSets;
import hep.asimov.model.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Reads an analysis's references and simulated samples whole, for the jobs that need their rows.
 */
public final class EventLoading {
  private EventLoading() {}

  /** Reads the whole references and the processes' samples, keeping the given columns too. */
  public static EventSets read(
      AnalysisFile analysis, ModelLayout layout, IntFunction<List<String>> keptOfChannel) {
    Progress progress = analysis.plan().progress();
    // First, so that a missing file is reported before any long reading.
    List<Map<String, SampleSpec>> named =
        analysis.channels().stream().map(spec -> spec.samples(analysis.sources())).toList();
    List<Events> references = new ArrayList<>();
    List<Map<String, Events>> samples = new ArrayList<>();
    for (int c = 0; c < named.size(); c++) {
      ChannelLayout channel = layout.channels.get(c);
      List<String> kept = keptOfChannel.apply(c);
      references.add(reference(channel, kept, progress));
      samples.add(samples(channel, named.get(c), kept, progress));
    }
    return new EventSets(layout, references, samples);
  }

  public static Events reference(ChannelLayout channel, List<String> kept, Progress progress) {
    Ntuple reference = channel.channel.reference();
    return all(EventReader.ofReference(channel, kept), reference, progress)
        .orElseThrow(() -> BlockedSample.noRows(reference.name()));
  }

  public static Map<String, Events> samples(
      ChannelLayout channel, Map<String, SampleSpec> named, List<String> kept, Progress progress) {
    Map<String, Events> samples = new LinkedHashMap<>();
    named.forEach(
        (process, sample) ->
            samples.put(
                process,
                all(new EventReader(channel, sample.weight(), kept), sample.ntuple(), progress)
                    .orElseThrow(
                        () ->
                            new InputException(
                                sample.ntuple().name()
                                    + ": the sample of process '"
                                    + process
                                    + "' has no rows, or none that is selected and has a weight"))));
    samples
        .values()
        .forEach(
            events ->
                BlockedSample.requirePositiveSum(
                    events.columns.name(), Arrays.stream(events.weights).sum()));
    return samples;
  }

  /** For a study that needs random reference events. */
  public static void refuseCompressed(AnalysisFile analysis, String study) {
    for (ChannelSpec spec : analysis.channels()) {
      if (spec.isCompressed()) {
        throw new InputException(
            spec.channel().reference().name()
                + ": this is a compressed reference, whose events are not random; "
                + study
                + " needs the parent sample");
      }
    }
    if (analysis.model().channels().stream().allMatch(Channel::isBinned)) {
      throw new InputException(
          analysis.name() + ": every channel is binned, and " + study + " needs reference events");
    }
  }

  private static Optional<Events> all(EventReader reader, Ntuple ntuple, Progress progress) {
    List<Events> chunks = new ArrayList<>();
    reader.read(ntuple, progress, chunks::add);
    return chunks.isEmpty() ? Optional.empty() : Optional.of(Events.concatenate(chunks));
  }
}
