package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.internal.Names;
import hep.asimov.internal.formula.Formula;
import java.util.List;
import java.util.stream.Stream;

/**
 * Channels that share parameters. Immutable; nothing is read until it is fitted. Where only some
 * channels have data, the others are blinded.
 */
public final class Model {
  private final List<Parameter> parameters;
  private final List<Channel> channels;
  private final List<Correlation> correlations;
  private final List<Notice> notices;

  private Model(
      List<Parameter> parameters,
      List<Channel> channels,
      List<Correlation> correlations,
      List<Notice> notices) {
    this.correlations = List.copyOf(correlations);
    this.notices = List.copyOf(notices);
    this.parameters = List.copyOf(parameters);
    this.channels = List.copyOf(channels);
  }

  public static Model of(List<Parameter> parameters, List<Channel> channels) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    Names.requireDistinct("parameter", names);
    Names.requireDistinct("channel", channels.stream().map(Channel::name).toList());
    if (channels.isEmpty()) {
      throw new InputException("a model needs a channel");
    }
    for (Channel channel : channels) {

      for (PhysicsProcess process : channel.processes()) {
        Stream.of(
                Formula.parse(process.yieldFormula()).variables().stream(),
                process.systematics().stream().map(Systematic::parameter),
                process.binFactors().stream().flatMap(List::stream))
            .flatMap(used -> used)
            .forEach(
                used -> Names.parameterIndex("process '" + process.name() + "': ", used, names));
      }
    }
    return new Model(parameters, channels, List.of(), List.of());
  }

  /**
   * Adds a correlation among parameters that have Gaussian constraints, and no other correlation. A
   * fixed one leaves the group, and the others keep their sigmas.
   */
  public Model withCorrelation(Correlation correlation) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    for (String name : correlation.parameters()) {
      Parameter parameter = parameters.get(Names.parameterIndex("a correlation: ", name, names));
      correlation.require(
          parameter.constraint().orElse(null) instanceof Constraint.Gaussian,
          "'" + name + "' has no Gaussian constraint");
      correlation.require(
          correlations.stream().noneMatch(other -> other.parameters().contains(name)),
          "'" + name + "' is in another correlation too; join the two in one matrix");
    }
    return new Model(
        parameters,
        channels,
        Stream.concat(correlations.stream(), Stream.of(correlation)).toList(),
        notices);
  }

  public List<Correlation> correlations() {
    return correlations;
  }

  /** With notices that every result of this model repeats, in place of those that it has. */
  public Model withNotices(List<Notice> repeated) {
    return new Model(parameters, channels, correlations, repeated);
  }

  /** As {@link #withNotices}, each with the code "user-model". */
  public Model withWarnings(List<String> sentences) {
    return withNotices(sentences.stream().map(one -> Notice.warning("user-model", one)).toList());
  }

  public List<Notice> notices() {
    return notices;
  }

  public List<String> warnings() {
    return Notice.texts(notices);
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  public List<Channel> channels() {
    return channels;
  }

  /** The names of the channels without data, if any channel has some. */
  public List<String> blindedChannels() {
    List<String> without =
        channels.stream()
            .filter(channel -> channel.observed().isEmpty())
            .map(Channel::name)
            .toList();
    return without.size() == channels.size() ? List.of() : without;
  }
}
