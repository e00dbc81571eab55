package hep.asimov.file.internal;

import hep.asimov.model.Constraint;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the key "parameters". */
final class ParameterReader {
  private ParameterReader() {}

  static List<Parameter> read(Entry parameters) {
    List<Parameter> all = new ArrayList<>();
    parameters.keys().forEach((name, entry) -> all.add(parameter(name, entry)));
    if (all.stream().noneMatch(Parameter::isPoi)) {
      throw parameters.error("none is a parameter of interest; give one 'poi: true'");
    }
    return all;
  }

  private static Parameter parameter(String name, Entry entry) {
    entry.allowing("value", "range", "poi", "fixed", "constraint", "group", "null_value");
    Parameter free = Parameter.of(name, entry.get("value").number());
    Parameter ranged = entry.find("range").map(range -> withRange(free, range)).orElse(free);
    Parameter constrained =
        entry
            .find("constraint")
            .map(constraint -> withConstraint(ranged, constraint))
            .orElse(ranged);
    Parameter grouped =
        entry.find("group").map(group -> constrained.withGroup(group.text())).orElse(constrained);
    Parameter tested =
        entry
            .find("null_value")
            .map(value -> value.located(() -> grouped.withNullValue(value.number())))
            .orElse(grouped);
    Parameter marked = entry.flag("poi", false) ? tested.asPoi() : tested;
    return entry.flag("fixed", false) ? entry.located(marked::asFixed) : marked;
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
