package hep.asimov.file.internal;

import hep.asimov.internal.Names;
import hep.asimov.model.Constraint;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the key "parameters", which may also change those that a workspace or the bins bring. */
final class ParameterReader {
  private ParameterReader() {}

  static List<Parameter> read(Entry root, List<Parameter> implied) {
    Map<String, Parameter> known = new LinkedHashMap<>();
    implied.forEach(parameter -> known.putIfAbsent(parameter.name(), parameter));
    List<String> names = List.copyOf(known.keySet());
    Optional<Entry> parameters =
        root.find("workspace").isPresent()
            ? root.find("parameters")
            : Optional.of(root.get("parameters"));
    List<Parameter> all = new ArrayList<>();
    parameters
        .map(Entry::keys)
        .orElse(Map.of())
        .forEach(
            (name, entry) -> {
              entry.allowing("value", "range", "poi", "fixed", "constraint", "group", "null_value");
              Parameter base = known.remove(name);
              if (base == null && !names.isEmpty() && entry.find("value").isEmpty()) {
                throw entry.error(
                    "a new parameter needs a 'value', and there is none of this name yet"
                        + Names.hint(name, names));
              }
              all.add(
                  parameter(
                      base == null ? Parameter.of(name, entry.get("value").number()) : base,
                      entry));
            });
    all.addAll(known.values());
    if (all.stream().noneMatch(Parameter::isPoi)) {
      throw parameters.orElse(root).error("none is a parameter of interest; give one 'poi: true'");
    }
    return all;
  }

  /** What the entry does not say stays as in {@code base}. */
  private static Parameter parameter(Parameter base, Entry entry) {
    Parameter free =
        Parameter.of(base.name(), entry.find("value").map(Entry::number).orElse(base.value()));
    Parameter ranged =
        entry
            .find("range")
            .map(range -> withRange(free, range))
            .orElseGet(() -> entry.located(() -> free.withRange(base.lower(), base.upper())));
    Parameter constrained =
        entry
            .find("constraint")
            .map(constraint -> withConstraint(ranged, constraint))
            .or(
                () ->
                    base.constraint()
                        .map(
                            kept ->
                                entry.located(
                                    () -> ranged.withConstraint(kept, base.observation()))))
            .orElse(ranged);
    Parameter grouped =
        entry
            .find("group")
            .map(Entry::text)
            .or(base::group)
            .map(constrained::withGroup)
            .orElse(constrained);
    Parameter tested =
        entry
            .find("null_value")
            .map(value -> value.located(() -> grouped.withNullValue(value.number())))
            .orElse(grouped);
    Parameter marked = entry.flag("poi", base.isPoi()) ? tested.asPoi() : tested;
    return entry.flag("fixed", base.isFixed()) ? entry.located(marked::asFixed) : marked;
  }

  private static Parameter withRange(Parameter parameter, Entry range) {
    if (range.items().size() != 2) {
      throw range.error("expected two ends, as in [0, 10]");
    }
    double lower = range.items().get(0).bound(Double.NEGATIVE_INFINITY);
    double upper = range.items().get(1).bound(Double.POSITIVE_INFINITY);
    return range.located(() -> parameter.withRange(lower, upper));
  }

  private static Parameter withConstraint(Parameter parameter, Entry entry) {
    Map<String, Entry> kinds = entry.allowing("gaussian", "lognormal", "poisson").keys();
    if (kinds.size() != 1) {
      throw entry.error("expected exactly one of gaussian, lognormal and poisson");
    }
    String kind = kinds.keySet().iterator().next();
    String widthKey = kind.equals("poisson") ? "tau" : "sigma";
    Entry values = entry.get(kind).allowing(widthKey, "mean");
    double width = values.get(widthKey).number();
    double mean = values.find("mean").map(Entry::number).orElse(parameter.value());
    return values.located(
        () ->
            parameter.withConstraint(
                switch (kind) {
                  case "gaussian" -> Constraint.gaussian(width);
                  case "lognormal" -> Constraint.logNormal(width);
                  default -> Constraint.poisson(width);
                },
                mean));
  }
}
