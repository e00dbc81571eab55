package hep.asimov.internal.likelihood;

import hep.asimov.data.Progress;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Loads a model's references, and makes its likelihoods. Threads may share it. */
public final class LoadedModel extends ReferenceSamples {
  private LoadedModel(ModelLayout layout, List<BlockedSample> references) {
    super(layout, references);
  }

  /** Reads the references, keeping the columns that {@code features} names for each channel. */
  public static LoadedModel read(
      ModelLayout layout, Function<ChannelLayout, List<String>> features, Progress progress) {
    List<BlockedSample> references = new ArrayList<>();
    for (ChannelLayout channel : layout.channels) {
      List<String> kept = features.apply(channel);
      references.add(
          BlockedSample.read(
              channel,
              EventReader.ofReference(channel, kept),
              channel.channel.reference(),
              kept,
              progress));
    }
    return new LoadedModel(layout, references);
  }

  public static LoadedModel read(Model model) {
    return read(new ModelLayout(model));
  }

  public static LoadedModel read(ModelLayout layout) {
    return read(layout, channel -> List.of(), Progress.NONE);
  }

  /** The same events, known to have been chosen by compression. */
  public LoadedModel compressed() {
    return new LoadedModel(layout, references.stream().map(BlockedSample::compressed).toList());
  }

  /** On other reference events, given for each channel. */
  public static LoadedModel of(ModelLayout layout, List<Events> references) {
    return new LoadedModel(layout, samples(layout, references));
  }

  /** The Asimov sample at θ_A; an InputException names what stands in the way of closure. */
  public Likelihood asimov() {
    Likelihood asimov = asimovAt(layout.generatingPoint());
    layout.scales.measureOn(() -> asimov);
    return asimov;
  }

  /** The Asimov sample at any point. */
  public Likelihood asimovAt(double[] point) {
    return Likelihood.asimov(this, point);
  }

  /** Reads the observed events, if every channel has some. */
  public Optional<Likelihood> observed(Progress progress) {
    return layout.model.blindedChannels().isEmpty() ? unblinded(progress) : Optional.empty();
  }

  /** The likelihood of those channels that have observed events, if any has. */
  public Optional<Likelihood> unblinded(Progress progress) {
    List<BlockedSample> samples =
        layout.channels.stream()
            .flatMap(
                channel ->
                    channel.channel.observed().stream()
                        .map(
                            events ->
                                BlockedSample.read(
                                    channel,
                                    EventReader.ofObserved(channel),
                                    events,
                                    List.of(),
                                    progress)))
            .toList();
    if (samples.isEmpty()) {
      return Optional.empty();
    }
    layout.scales.measureOn(() -> asimovAt(layout.generatingPoint()));
    return Optional.of(
        onSamples(
            samples, layout.parameters.stream().mapToDouble(Parameter::observation).toArray()));
  }

  /** Events for each channel, and an auxiliary observation for each parameter, as toys have. */
  public Likelihood observed(List<Events> events, double[] observations) {
    return onSamples(samples(layout, events), observations);
  }

  /** As {@link #observed(List, double[])}, for events that several models of one layout share. */
  public Likelihood onSamples(List<BlockedSample> samples, double[] observations) {
    double[] point = layout.generatingPoint();
    List<ChannelTerm> terms =
        samples.stream()
            .map(
                events ->
                    Likelihood.term(
                        references.get(layout.channels.indexOf(events.layout)), events, point))
            .toList();
    return new Likelihood(this, new EventTerms(terms), false, point, observations);
  }

  public static List<BlockedSample> samples(ModelLayout layout, List<Events> events) {
    return IntStream.range(0, events.size())
        .mapToObj(c -> BlockedSample.of(layout.channels.get(c), events.get(c)))
        .toList();
  }
}
