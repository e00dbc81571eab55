package hep.asimov.internal.layout;

import hep.asimov.internal.Shortcuts;
import hep.asimov.model.Channel;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A channel with its names resolved: which columns it reads and which ratios it stores. */
public final class ChannelLayout {
  public final Channel channel;
  public final ParameterScales scales;
  public final Shortcuts shortcuts;
  public final ReferenceKind referenceKind;

  /** Empty for a channel of counts. */
  public final List<ProcessLayout> processes;

  /** Present for a channel of counts, whose rows hold only the number of a bin. */
  public final @Nullable BinnedLayout counts;

  /** The parameters that move any density, ascending. */
  public final int[] shapeParameters;

  /** Those that the channel depends on, ascending. */
  public final int[] parameters;

  /** For each of the channel's processes, of either kind. */
  public final List<List<Effect>> effects;

  private final IdentityHashMap<Ratio, RatioSource> byRatio = new IdentityHashMap<>();
  private final List<RatioSource> sources = new ArrayList<>();
  private final Set<String> takenNames = new HashSet<>();
  private final long work;

  ChannelLayout(Channel channel, List<Parameter> all, ParameterScales scales, Shortcuts shortcuts) {
    this.shortcuts = shortcuts;
    referenceKind = channel.isBinned() ? ReferenceKind.QUADRATURE : ReferenceKind.RANDOM;
    this.channel = channel;
    this.scales = scales;
    counts =
        channel.processes().get(0).counts().isEmpty()
            ? null
            : new BinnedLayout(channel, all.stream().map(Parameter::name).toList());
    Set<String> names = all.stream().map(Parameter::name).collect(Collectors.toSet());
    for (PhysicsProcess process : channel.processes()) {
      takenNames.addAll(process.ratio().inputs());
      process.systematics().stream()
          .flatMap(one -> Stream.concat(one.shapeUp().stream(), one.shapeDown().stream()))
          .forEach(ratio -> takenNames.addAll(ratio.inputs()));
    }
    processes =
        channel.processes().stream()
            .filter(process -> counts == null)
            .map(
                process ->
                    new ProcessLayout(
                        process,
                        all,
                        scales,
                        (ratio, role, column) -> register(ratio, role, column, names)))
            .toList();
    effects =
        (counts == null
                ? processes.stream().map(ProcessLayout::effects)
                : counts.templates.stream().map(Template::effects))
            .map(Stream::toList)
            .toList();
    parameters =
        effects.stream()
            .flatMap(List::stream)
            .mapToInt(Effect::parameter)
            .distinct()
            .sorted()
            .toArray();
    shapeParameters =
        processes.stream()
            .flatMapToInt(process -> Arrays.stream(process.parameters, 0, process.shapeCount))
            .distinct()
            .sorted()
            .toArray();
    work =
        (counts == null ? 0 : counts.work())
            + processes.stream()
                .mapToLong(
                    process ->
                        2 + 4L * process.shapes.size() + (process.parameterised == null ? 0 : 1000))
                .sum();
  }

  public String name() {
    return channel.name();
  }

  /** The parameter's place in {@link #shapeParameters}, or a negative number. */
  public int shapeIndex(int parameter) {
    return Arrays.binarySearch(shapeParameters, parameter);
  }

  /** Whether every process is. */
  public boolean isNormalised() {
    return processes.stream().allMatch(process -> process.normalised);
  }

  /** Each distinct ratio once. */
  public List<RatioSource> sources() {
    return Collections.unmodifiableList(sources);
  }

  /** The columns that the ratios read. */
  public List<String> features() {
    if (counts != null) {
      return liveFeatures();
    }
    return sources.stream().flatMap(source -> source.features().stream()).distinct().toList();
  }

  /** The columns that parameterised ratios read at every step. */
  public List<String> liveFeatures() {
    if (counts != null) {
      return List.of(Channel.BIN);
    }
    return sources.stream()
        .filter(source -> !source.parameters().isEmpty())
        .flatMap(source -> source.features().stream())
        .distinct()
        .toList();
  }

  /** Whether a parameter's every move runs a network or a function on all events. */
  public boolean hasRatioInputs() {
    return processes.stream().anyMatch(process -> process.parameterised != null);
  }

  /** Whether the columns of its rows are needed after they were read. */
  boolean readsRows() {
    return counts != null || hasRatioInputs();
  }

  /** The factor on all of a process, for each of the channel's. */
  public List<YieldFunction> yieldFunctions() {
    return counts == null
        ? processes.stream().map(process -> process.yieldFunction).toList()
        : counts.templates.stream().map(template -> template.yieldFunction).toList();
  }

  /** Whether its ratios are fixed columns, so that only the yields move. */
  public boolean hasFixedRatios() {
    return counts == null && shapeParameters.length == 0;
  }

  /** λ_s for each of {@link #processes}. */
  public double[] yields(double[] point) {
    double[] yields = new double[processes.size()];
    Arrays.setAll(yields, s -> processes.get(s).yieldFunction.value(point));
    return yields;
  }

  /** Roughly how many array entries the densities of one event take to compute. */
  public long work() {
    return work;
  }

  private RatioSource register(
      Ratio ratio, String role, String column, Set<String> parameterNames) {
    RatioSource known = byRatio.get(ratio);
    if (known != null) {
      return new RatioSource(role, ratio, known.column(), known.parameters());
    }
    String name = column;
    if (ratio instanceof Ratio.Column plain && plain.form() == Ratio.Form.RATIO) {
      name = ratio.inputs().get(0);
    } else {
      while (!takenNames.add(name)) {
        name += "_";
      }
    }
    List<String> parameters =
        ratio instanceof Ratio.Column
            ? List.of()
            : ratio.inputs().stream().filter(parameterNames::contains).toList();
    RatioSource source = new RatioSource(role, ratio, name, parameters);
    byRatio.put(ratio, source);
    sources.add(source);
    return source;
  }
}
