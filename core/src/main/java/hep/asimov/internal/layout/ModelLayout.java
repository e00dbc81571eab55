package hep.asimov.internal.layout;

import hep.asimov.data.Notice;
import hep.asimov.internal.Names;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.Systematic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A model with its names resolved to indices. It holds no events. */
public final class ModelLayout {
  public final Model model;

  /** The model's, with ranges cut to where their constraints are defined. */
  public final List<Parameter> parameters;

  public final ParameterScales scales;
  public final List<String> names;
  public final List<ChannelLayout> channels;

  private final boolean[] kinked;
  private final boolean[] curved;
  private final boolean[] used;

  public ModelLayout(Model model) {
    this.model = model;
    parameters = model.parameters().stream().map(ModelLayout::withinConstraint).toList();
    scales = new ParameterScales(parameters);
    names = parameters.stream().map(Parameter::name).toList();
    channels =
        model.channels().stream()
            .map(channel -> new ChannelLayout(channel, parameters, scales))
            .toList();
    kinked = new boolean[names.size()];
    curved = new boolean[names.size()];
    used = new boolean[names.size()];
    for (ChannelLayout channel : channels) {
      channel.parameters().forEach(i -> used[i] = true);
      if (channel.counts != null) {
        channel.counts.kinked().forEach(i -> kinked[i] = true);
        channel.counts.curved().forEach(i -> curved[i] = true);
      }
      for (ProcessLayout process : channel.processes) {
        process.yieldFunction.curved().forEach(i -> curved[i] = true);
        Arrays.stream(process.parameters, process.shapes.size(), process.shapeCount)
            .forEach(i -> curved[i] = true);
      }
      channel.channel.processes().stream()
          .flatMap(process -> process.systematics().stream())
          .forEach(
              systematic -> {
                int i = names.indexOf(systematic.parameter());
                kinked[i] |= systematic.interpolation() != Interpolation.POLYEXP;
                curved[i] |= turnsRound(systematic);
              });
    }
  }

  /** Up and down on the same side of 1 make the yield turn round. */
  static boolean turnsRound(Systematic systematic) {
    return (systematic.yieldUp() - 1) * (systematic.yieldDown() - 1) > 0;
  }

  /** With an observation of 0, a Poisson constraint leads a fit to 0 and ends there. */
  private static Parameter withinConstraint(Parameter parameter) {
    return parameter.constraint().orElse(null) instanceof Constraint.Poisson
            && parameter.lower() < 0
            && parameter.upper() > 0
        ? parameter.withRange(0, parameter.upper())
        : parameter;
  }

  public int indexOf(String parameter) {
    return Names.parameterIndex("", parameter, names);
  }

  /** θ_A. */
  public double[] generatingPoint() {
    return parameters.stream().mapToDouble(Parameter::value).toArray();
  }

  /** A mask for a minimizer: the fixed parameters and the given ones. */
  public boolean[] held(int... also) {
    boolean[] held = new boolean[names.size()];
    for (int i = 0; i < held.length; i++) {
      held[i] = parameters.get(i).isFixed();
    }
    for (int i : also) {
      held[i] = true;
    }
    return held;
  }

  /** The parameters of interest. */
  public int[] pois() {
    return IntStream.range(0, names.size()).filter(i -> parameters.get(i).isPoi()).toArray();
  }

  /** The floating, constrained parameters that are not of interest. */
  public int[] constrainedNuisances() {
    return IntStream.range(0, names.size())
        .filter(
            i ->
                parameters.get(i).constraint().isPresent()
                    && !parameters.get(i).isFixed()
                    && !parameters.get(i).isPoi())
        .toArray();
  }

  /** Whether any process depends on the parameter. */
  public boolean isUsed(int parameter) {
    return used[parameter];
  }

  public boolean hasKink(int parameter) {
    return kinked[parameter];
  }

  /** Whether a yield or a network may answer to the parameter in a way that turns round. */
  public boolean isCurved(int parameter) {
    return curved[parameter];
  }

  /** What the ratios have to say of their evaluations so far. */
  public List<Notice> ratioNotices() {
    return channels.stream()
        .flatMap(channel -> channel.sources().stream())
        .flatMap(source -> source.ratio().notices().stream())
        .distinct()
        .toList();
  }
}
