package hep.asimov.internal.layout;

import hep.asimov.data.Notice;
import hep.asimov.fit.Strategy;
import hep.asimov.internal.Names;
import hep.asimov.internal.Shortcuts;
import hep.asimov.internal.constraint.Constraints;
import hep.asimov.model.Constraint;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model with its names resolved to indices. It holds no events. */
public final class ModelLayout {
  public final Model model;

  /** The model's, with ranges cut to where their constraints are defined. */
  public final List<Parameter> parameters;

  public final ParameterScales scales;
  public final List<String> names;
  public final List<ChannelLayout> channels;

  public final Constraints constraints;
  public final Shortcuts shortcuts;

  private final BitSet used = new BitSet();
  private final BitSet kinked = new BitSet();
  private final BitSet curved = new BitSet();
  private final BitSet interpolated = new BitSet();
  private final BitSet ratioInputs = new BitSet();

  public ModelLayout(Model model) {
    this(model, Shortcuts.of(Strategy.FAST));
  }

  public ModelLayout(Model model, Shortcuts shortcuts) {
    this.model = model;
    this.shortcuts = shortcuts;
    parameters = model.parameters().stream().map(ModelLayout::withinConstraint).toList();
    constraints = new Constraints(parameters, model.correlations());
    scales = new ParameterScales(parameters);
    names = parameters.stream().map(Parameter::name).toList();
    channels =
        model.channels().stream()
            .map(channel -> new ChannelLayout(channel, parameters, scales, shortcuts))
            .toList();
    effects().forEach(this::register);
  }

  private void register(Effect effect) {
    int i = effect.parameter();
    used.set(i);
    kinked.set(i, kinked.get(i) || effect.hasKink());
    curved.set(i, curved.get(i) || effect.isCurved());
    interpolated.set(i, interpolated.get(i) || effect.isInterpolated());
    ratioInputs.set(i, ratioInputs.get(i) || effect.runsRatio());
  }

  private static Parameter withinConstraint(Parameter parameter) {
    double least = parameter.constraint().map(Constraint::lowerBound).orElse(parameter.lower());
    return parameter.lower() < least && parameter.upper() > least
        ? parameter.withRange(least, parameter.upper())
        : parameter;
  }

  /** Of all parameters on all processes. */
  public Stream<Effect> effects() {
    return channels.stream().flatMap(channel -> channel.effects.stream()).flatMap(List::stream);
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
    return constraints.parameters().filter(i -> !parameters.get(i).isPoi()).toArray();
  }

  /** Whether any process depends on the parameter. */
  public boolean isUsed(int parameter) {
    return used.get(parameter);
  }

  public boolean hasKink(int parameter) {
    return kinked.get(parameter);
  }

  /** Whether a yield or a network may answer to the parameter in a way that turns round. */
  public boolean isCurved(int parameter) {
    return curved.get(parameter);
  }

  public boolean isInterpolated(int parameter) {
    return interpolated.get(parameter);
  }

  /** Whether its every move runs a network or a function on all events of some channel. */
  public boolean isRatioInput(int parameter) {
    return ratioInputs.get(parameter);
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
