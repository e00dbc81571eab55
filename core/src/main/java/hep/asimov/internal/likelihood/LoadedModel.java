package hep.asimov.internal.likelihood;

import hep.asimov.data.Progress;
import hep.asimov.internal.Names;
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

/** A model on its reference points, with the ratios evaluated. Threads may share it. */
public final class LoadedModel {
  public final ModelLayout layout;

  /** One for each channel, with weights that sum to 1. */
  public final List<Sample> references;

  private LoadedModel(ModelLayout layout, List<Sample> references) {
    this.layout = layout;
    this.references = references.stream().map(Sample::normalised).toList();
  }

  /** Reads the references, keeping the columns that {@code features} names for each channel. */
  public static LoadedModel read(
      ModelLayout layout, Function<ChannelLayout, List<String>> features, Progress progress) {
    List<Sample> references = new ArrayList<>();
    for (ChannelLayout channel : layout.channels) {
      List<String> kept = features.apply(channel);
      references.add(
          Sample.read(
              channel,
              EventReader.ofReference(channel, kept),
              channel.channel.reference(),
              kept,
              progress));
    }
    return new LoadedModel(layout, references);
  }

  public static LoadedModel read(Model model) {
    return read(new ModelLayout(model), channel -> List.of(), Progress.NONE);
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
    double[] own = point.clone();
    List<ChannelTerm> terms =
        references.stream()
            .<ChannelTerm>map(
                sample ->
                    sample.layout.counts != null
                        ? BinnedTerm.asimov(sample.layout, own)
                        : UnbinnedTerm.asimov(sample, own))
            .toList();
    return new Likelihood(this, new EventTerms(terms), own, own);
  }

  /** Reads the observed events, if every channel has some. */
  public Optional<Likelihood> observed(Progress progress) {
    return layout.model.blindedChannels().isEmpty() ? unblinded(progress) : Optional.empty();
  }

  /** The likelihood of those channels that have observed events, if any has. */
  public Optional<Likelihood> unblinded(Progress progress) {
    List<Sample> samples =
        layout.channels.stream()
            .flatMap(
                channel ->
                    channel.channel.observed().stream()
                        .map(
                            events ->
                                Sample.read(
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

  /** Whether a reference has negative weights, so that t is not provably least at θ_A. */
  public boolean isSigned() {
    return references.stream().anyMatch(sample -> sample.negativePart() > 0);
  }

  /** M, over all channels. */
  public long points() {
    return references.stream().mapToLong(Sample::rows).sum();
  }

  /** Roughly how many array entries one value of the likelihood takes. */
  public long work() {
    return references.stream().mapToLong(sample -> sample.rows() * sample.layout.work()).sum();
  }

  /** What the user should know of the ratios and the parameters. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    references.forEach(
        sample -> warnings.addAll(ClosureChecks.oddNormalisers(sample, layout.generatingPoint())));
    references.forEach(
        sample ->
            warnings.addAll(ClosureChecks.vanishingNormalisers(sample, layout.generatingPoint())));
    warnings.addAll(layout.ratioWarnings());
    List<String> unused =
        IntStream.range(0, layout.names.size())
            .filter(i -> !layout.isUsed(i))
            .mapToObj(layout.names::get)
            .toList();
    if (!unused.isEmpty()) {
      warnings.add(
          "No process depends on "
              + Names.list(unused)
              + ", which therefore "
              + (unused.size() == 1 ? "has" : "have")
              + " no effect.");
    }
    return warnings;
  }

  private Likelihood onSamples(List<Sample> samples, double[] observations) {
    double[] point = layout.generatingPoint();
    List<ChannelTerm> terms =
        samples.stream()
            .<ChannelTerm>map(
                events ->
                    events.layout.counts != null
                        ? BinnedTerm.observed(events, point)
                        : UnbinnedTerm.observed(
                            references.get(layout.channels.indexOf(events.layout)), events, point))
            .toList();
    return new Likelihood(this, new EventTerms(terms), point, observations);
  }

  private static List<Sample> samples(ModelLayout layout, List<Events> events) {
    return IntStream.range(0, events.size())
        .mapToObj(c -> Sample.of(layout.channels.get(c), events.get(c)))
        .toList();
  }
}
