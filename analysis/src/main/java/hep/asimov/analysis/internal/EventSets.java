package hep.asimov.analysis.internal;

import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.file.ChannelSpec;
import hep.asimov.analysis.internal.file.SampleSpec;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.data.Progress;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.internal.likelihood.Sample;
import hep.asimov.model.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An analysis's events in memory, with their ratios evaluated.
 *
 * @param references one for each channel
 * @param samples for each channel, the simulated events of the processes that have some
 */
public record EventSets(
    ModelLayout layout, List<Events> references, List<Map<String, Events>> samples) {
  /** Reads the whole references and the processes' samples, keeping the given columns too. */
  public static EventSets read(
      AnalysisFile analysis, ModelLayout layout, IntFunction<List<String>> keptOfChannel) {
    Progress progress = analysis.plan().progress;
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
        .orElseThrow(() -> Sample.noRows(reference.name()));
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
                Sample.requirePositiveSum(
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

  /** The channels whose rows are random events, not bins. */
  public IntStream unbinned() {
    return IntStream.range(0, references.size())
        .filter(c -> !layout.channels.get(c).channel.isBinned());
  }

  /** A process's name, with its channel's where there are several. */
  public String label(int channel, String process) {
    return references.size() == 1 ? process : layout.channels.get(channel).name() + "/" + process;
  }

  /** The labels of the processes of unbinned channels that have no sample. */
  public List<String> unsimulated() {
    return unbinned()
        .boxed()
        .flatMap(
            c ->
                layout.channels.get(c).processes.stream()
                    .filter(process -> !samples.get(c).containsKey(process.name))
                    .map(process -> label(c, process.name)))
        .toList();
  }

  /** Whether any unbinned channel has a sample. */
  public boolean hasSamples() {
    return unbinned().anyMatch(c -> !samples.get(c).isEmpty());
  }

  /**
   * Whether every process of the unbinned channels has a sample, and a yield that is not negative.
   */
  public boolean isSimulated() {
    return unsimulated().isEmpty()
        && unbinned()
            .allMatch(
                c ->
                    layout.channels.get(c).isNormalised()
                        && Arrays.stream(layout.channels.get(c).yields(layout.generatingPoint()))
                            .allMatch(yield -> yield >= 0));
  }

  /**
   * The conventional Asimov sample: each process's simulated events, weighted to its yield at θ_A
   * and fitted as data with the given model's normalisers. A binned channel gives its expected
   * counts.
   */
  public Likelihood weightedSimulation(LoadedModel model) {
    double[] origin = layout.generatingPoint();
    List<Events> data = new ArrayList<>();
    for (int c = 0; c < references.size(); c++) {
      ChannelLayout channel = layout.channels.get(c);
      if (channel.channel.isBinned()) {
        data.add(new Events(references.get(c).columns, model.asimov().counts(c)));
      } else {
        double[] yields = channel.yields(origin);
        Map<String, Events> own = samples.get(c);
        data.add(
            Events.concatenate(
                IntStream.range(0, yields.length)
                    .mapToObj(
                        s ->
                            weightedTo(
                                yields[s],
                                Objects.requireNonNull(own.get(channel.processes.get(s).name))))
                    .toList()));
      }
    }
    return model.observed(data, origin);
  }

  private static Events weightedTo(double yield, Events sample) {
    double factor = yield / Arrays.stream(sample.weights).sum();
    return new Events(
        sample.columns, Arrays.stream(sample.weights).map(weight -> weight * factor).toArray());
  }

  private static Optional<Events> all(EventReader reader, Ntuple ntuple, Progress progress) {
    List<Events> chunks = new ArrayList<>();
    reader.read(ntuple, progress, chunks::add);
    return chunks.isEmpty() ? Optional.empty() : Optional.of(Events.concatenate(chunks));
  }
}
