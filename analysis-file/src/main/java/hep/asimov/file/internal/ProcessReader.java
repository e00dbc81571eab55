package hep.asimov.file.internal;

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
  static List<PhysicsProcess> all(Entry channel, BiFunction<String, Entry, PhysicsProcess> read) {
    Entry processes = channel.get("processes");
    if (processes.keys().isEmpty()) {
      throw processes.error("there is no process");
    }
    return processes.keys().entrySet().stream()
        .map(named -> read.apply(named.getKey(), named.getValue()))
        .toList();
  }

  /** The text of a formula, all of whose names are parameters. */
  String formula(Entry entry) {
    entry
        .located(() -> Formula.parse(entry.text()))
        .variables()
        .forEach(name -> entry.located(() -> Names.parameterIndex("", name, parameters)));
    return entry.text();
  }

  /**
   * With "normalise" and the systematics; {@code shape} reads one that has the key {@code
   * shapeKey}.
   */
  PhysicsProcess completed(
      PhysicsProcess nominal,
      Entry entry,
      String shapeKey,
      BiFunction<Systematic, Entry, Systematic> shape) {
    PhysicsProcess process = entry.flag("normalise", true) ? nominal : nominal.withoutNormalising();
    for (Map.Entry<String, Entry> named :
        entry.find("systematics").map(Entry::keys).orElse(Map.of()).entrySet()) {
      Entry spec =
          shapeKey.equals("counts")
              ? named.getValue().allowing("yield", shapeKey, "interpolation", "additive")
              : named.getValue().allowing("yield", shapeKey, "interpolation");
      spec.located(() -> Names.parameterIndex("", named.getKey(), parameters));
      if (spec.find("yield").isEmpty() && spec.find(shapeKey).isEmpty()) {
        throw spec.error("a systematic needs 'yield', '" + shapeKey + "' or both");
      }
      Systematic bare =
          Systematic.of(
              named.getKey(),
              spec.find("interpolation")
                  .map(kind -> kind.oneOf(Interpolation.values()))
                  .orElse(Interpolation.POLYEXP));
      Systematic scaled =
          spec.find("yield")
              .map(factors -> withYield(bare, factors.allowing("up", "down")))
              .orElse(bare);
      process =
          process.withSystematic(
              spec.find(shapeKey).map(sides -> sides.allowing("up", "down")).isPresent()
                  ? shape.apply(scaled, spec)
                  : scaled);
    }
    return process;
  }

  private static Systematic withYield(Systematic systematic, Entry factors) {
    double up = factors.get("up").number();
    double down = factors.get("down").number();
    return factors.located(() -> systematic.withYield(up, down));
  }
}
