package hep.asimov.internal.layout;

import hep.asimov.internal.formula.Jet;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process with its names resolved. Its density is ρ = r · Π I_k · F: a stored ratio, interpolated
 * shapes and perhaps a parameterised factor, no two of which share a parameter.
 */
public final class ProcessLayout {
  /** Registers a use of a ratio under a role for messages and a suggested column name. */
  @FunctionalInterface
  interface Sources {
    RatioSource of(Ratio ratio, String role, String column);
  }

  public final String name;
  public final YieldFunction yieldFunction;

  /** Whether ρ is divided by its sum Z over the reference. */
  public final boolean normalised;

  /** Absent if the nominal ratio is part of the parameterised factor. */
  public final @Nullable RatioSource stored;

  public final List<ShapeTerm> shapes;
  public final @Nullable ParameterisedFactor parameterised;

  /** Every parameter it depends on: those of the shapes, of F, and then of the yield alone. */
  public final int[] parameters;

  /** How many of {@link #parameters} move the density. */
  public final int shapeCount;

  private final int[] local;

  ProcessLayout(
      PhysicsProcess process, List<Parameter> all, ParameterScales scales, Sources sources) {
    List<String> names = all.stream().map(Parameter::name).toList();
    name = process.name();
    yieldFunction = new YieldFunction(process.yieldFormula(), process.systematics(), names);
    normalised = process.isNormalised();
    RatioSource nominal =
        sources.of(
            process.ratio(), "the ratio of process '" + name + "'", RatioSource.columnOf(name));
    List<ShapeTerm> terms = new ArrayList<>();
    Set<String> inputParameters = new HashSet<>(nominal.parameters());
    for (Systematic systematic : process.systematics()) {
      if (systematic.shapeUp().isPresent()) {
        String role = " shape of '" + systematic.parameter() + "' in process '" + name + "'";
        String column = RatioSource.columnOf(name, systematic.parameter());
        RatioSource up =
            sources.of(systematic.shapeUp().orElseThrow(), "the up" + role, column + "_up");
        RatioSource down =
            sources.of(systematic.shapeDown().orElseThrow(), "the down" + role, column + "_down");
        terms.add(
            new ShapeTerm(
                names.indexOf(systematic.parameter()), systematic.interpolation(), up, down));
        inputParameters.addAll(up.parameters());
        inputParameters.addAll(down.parameters());
      }
    }
    Predicate<ShapeTerm> isStored =
        term ->
            term.up().parameters().isEmpty()
                && term.down().parameters().isEmpty()
                && !inputParameters.contains(names.get(term.parameter()));
    stored = nominal.parameters().isEmpty() ? nominal : null;
    shapes = terms.stream().filter(isStored).toList();
    parameterised =
        inputParameters.isEmpty()
            ? null
            : new ParameterisedFactor(
                all,
                scales,
                stored == null ? nominal : null,
                terms.stream().filter(isStored.negate()).toList());
    int[] moving =
        IntStream.concat(
                shapes.stream().mapToInt(ShapeTerm::parameter),
                parameterised == null
                    ? IntStream.empty()
                    : Arrays.stream(parameterised.parameters()))
            .toArray();
    shapeCount = moving.length;
    parameters =
        IntStream.concat(Arrays.stream(moving), yieldFunction.parameters()).distinct().toArray();
    local = new int[all.size()];
    for (int j = 0; j < parameters.length; j++) {
      local[parameters[j]] = j;
    }
  }

  Stream<Effect> effects() {
    return Stream.<Stream<? extends Effect>>of(
            yieldFunction.effects(),
            shapes.stream(),
            parameterised == null ? Stream.empty() : parameterised.effects())
        .flatMap(some -> some);
  }

  /** A parameter's place in {@link #parameters}, or −1. */
  public int placeOf(int parameter) {
    return parameters.length > 0 && parameters[local[parameter]] == parameter
        ? local[parameter]
        : -1;
  }

  public boolean isRatioInput(int parameter) {
    return placeOf(parameter) >= shapes.size() && placeOf(parameter) < shapeCount;
  }

  /** λ_s with its derivatives in {@link #parameters}. */
  public Jet yieldJet(double[] point) {
    return yieldFunction.jet(point, local, parameters.length);
  }

  /** Whether the density is the same at both points. */
  public boolean sameShape(double[] point, double[] other) {
    for (int j = 0; j < shapeCount; j++) {
      if (point[parameters[j]] != other[parameters[j]]) {
        return false;
      }
    }
    return true;
  }
}
