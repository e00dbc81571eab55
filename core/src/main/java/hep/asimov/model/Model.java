package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.formula.Formula;
import java.util.List;
import java.util.stream.Stream;

/** Channels that share parameters. Immutable; nothing is read until it is fitted. */
public final class Model {
  private final List<Parameter> parameters;
  private final List<Channel> channels;

  private Model(List<Parameter> parameters, List<Channel> channels) {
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
      if (channel.observed().isPresent() != channels.get(0).observed().isPresent()) {
        throw new InputException(
            "of the channels '"
                + channels.get(0).name()
                + "' and '"
                + channel.name()
                + "' only one has observed data; give them for all channels or for none");
      }
      for (PhysicsProcess process : channel.processes()) {
        Stream.concat(
                Formula.parse(process.yieldFormula()).variables().stream(),
                process.systematics().stream().map(Systematic::parameter))
            .forEach(
                used -> Names.parameterIndex("process '" + process.name() + "': ", used, names));
      }
    }
    return new Model(parameters, channels);
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  public List<Channel> channels() {
    return channels;
  }
}
