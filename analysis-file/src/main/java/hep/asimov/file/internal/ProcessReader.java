package hep.asimov.file.internal;

import hep.asimov.file.internal.AnalysisSpec.ChannelKeys;
import hep.asimov.file.internal.AnalysisSpec.ProcessKeys;
import hep.asimov.file.internal.AnalysisSpec.Sides;
import hep.asimov.file.internal.AnalysisSpec.SystematicKeys;
import hep.asimov.file.internal.Section.Kind;
import hep.asimov.internal.Names;
import hep.asimov.internal.formula.Formula;
import hep.asimov.model.Interpolation;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Reads the parts of a process that binned and unbinned channels share. */
final class ProcessReader {
  private final List<String> parameters;

  ProcessReader(List<String> parameters) {
    this.parameters = parameters;
  }

  /** Each process of a channel; there must be one. */
  static List<PhysicsProcess> all(
      ChannelKeys channel, BiFunction<String, ProcessKeys, PhysicsProcess> read) {
    if (channel.processes.get().isEmpty()) {
      throw channel.processes.error("there is no process");
    }
    return channel.processes.get().entrySet().stream()
        .map(named -> read.apply(named.getKey(), named.getValue()))
        .toList();
  }

  /** The text of a formula, all of whose names are parameters. */
  String formula(Section<?>.Key<String> key) {
    String text = key.get();
    key.entry()
        .located(
            () ->
                Formula.parse(text).variables().stream()
                    .map(name -> Names.parameterIndex("", name, parameters))
                    .toList());
    return text;
  }

  /** With "normalise" and the systematics; {@code shape} reads one that has a shape or counts. */
  PhysicsProcess completed(
      PhysicsProcess nominal,
      ProcessKeys keys,
      Kind kind,
      BiFunction<Systematic, SystematicKeys, Systematic> shape) {
    PhysicsProcess process = keys.normalise.orElse(true) ? nominal : nominal.withoutNormalising();
    for (Map.Entry<String, SystematicKeys> named : keys.systematics.orElse(Map.of()).entrySet()) {
      SystematicKeys spec = named.getValue().checked(kind);
      Section<?>.Key<?> varied = kind == Kind.BINNED ? spec.counts : spec.shape;
      spec.located(() -> Names.parameterIndex("", named.getKey(), parameters));
      if (!spec.yield.isGiven() && !varied.isGiven()) {
        throw spec.error("a systematic needs 'yield', '" + varied.name + "' or both");
      }
      Systematic bare =
          Systematic.of(named.getKey(), spec.interpolation.orElse(Interpolation.POLYEXP));
      Systematic scaled = spec.yield.find().map(factors -> withYield(bare, factors)).orElse(bare);
      process = process.withSystematic(varied.isGiven() ? shape.apply(scaled, spec) : scaled);
    }
    return process;
  }

  private static Systematic withYield(Systematic systematic, Sides<Double> factors) {
    double up = factors.up.get();
    double down = factors.down.get();
    return factors.located(() -> systematic.withYield(up, down));
  }
}
