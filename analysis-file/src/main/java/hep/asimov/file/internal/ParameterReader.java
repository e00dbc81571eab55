package hep.asimov.file.internal;

import hep.asimov.file.internal.AnalysisSpec.ConstraintKeys;
import hep.asimov.file.internal.AnalysisSpec.ParameterKeys;
import hep.asimov.file.internal.AnalysisSpec.WidthKeys;
import hep.asimov.internal.Names;
import hep.asimov.model.Constraint;
import hep.asimov.model.Correlation;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the key "parameters", which may also change those that a workspace or the bins bring. */
final class ParameterReader {
  private ParameterReader() {}

  static List<Parameter> read(AnalysisSpec file, List<Parameter> implied) {
    Map<String, Parameter> known = new LinkedHashMap<>();
    implied.forEach(parameter -> known.putIfAbsent(parameter.name(), parameter));
    List<String> names = List.copyOf(known.keySet());
    Map<String, ParameterKeys> given =
        file.workspace.isGiven() ? file.parameters.orElse(Map.of()) : file.parameters.get();
    List<Parameter> all = new ArrayList<>();
    given.forEach(
        (name, keys) -> {
          Parameter base = known.remove(name);
          if (base == null && !names.isEmpty() && !keys.value.isGiven()) {
            throw keys.error(
                "a new parameter needs a 'value', and there is none of this name yet"
                    + Names.hint(name, names));
          }
          all.add(parameter(base == null ? Parameter.of(name, keys.value.get()) : base, keys));
        });
    all.addAll(known.values());
    if (all.stream().noneMatch(Parameter::isPoi)) {
      throw (file.parameters.isGiven() ? file.parameters.entry() : file.entry)
          .error("none is a parameter of interest; give one 'poi: true'");
    }
    return all;
  }

  /** What the keys do not say stays as in {@code base}. */
  private static Parameter parameter(Parameter base, ParameterKeys keys) {
    Parameter free = Parameter.of(base.name(), keys.value.orElse(base.value()));
    Parameter ranged =
        keys.range
            .map(ends -> free.withRange(ends.get(0), ends.get(1)))
            .orElseGet(() -> keys.located(() -> free.withRange(base.lower(), base.upper())));
    Parameter constrained =
        keys.constraint
            .find()
            .map(constraint -> withConstraint(ranged, constraint))
            .or(
                () ->
                    base.constraint()
                        .map(
                            kept ->
                                keys.located(
                                    () -> ranged.withConstraint(kept, base.observation()))))
            .orElse(ranged);
    Parameter grouped =
        keys.group.find().or(base::group).map(constrained::withGroup).orElse(constrained);
    Parameter tested = keys.nullValue.map(grouped::withNullValue).orElse(grouped);
    Parameter marked = keys.poi.orElse(base.isPoi()) ? tested.asPoi() : tested;
    return keys.fixed.orElse(base.isFixed()) ? keys.located(marked::asFixed) : marked;
  }

  private static Parameter withConstraint(Parameter parameter, ConstraintKeys kinds) {
    if (kinds.entry.keys().size() != 1) {
      throw kinds.error("expected exactly one of gaussian, lognormal and poisson");
    }
    WidthKeys values =
        (kinds.poisson.isWritten()
                ? kinds.poisson
                : kinds.lognormal.isWritten() ? kinds.lognormal : kinds.gaussian)
            .get();
    double width = values.width.get();
    double mean = values.mean.orElse(parameter.value());
    return values.located(
        () ->
            parameter.withConstraint(
                kinds.poisson.isGiven()
                    ? Constraint.poisson(width)
                    : kinds.lognormal.isGiven()
                        ? Constraint.logNormal(width)
                        : Constraint.gaussian(width),
                mean));
  }

  /** The model with the file's correlations. */
  static Model correlated(AnalysisSpec file, Model model) {
    Model correlated = model;
    for (AnalysisSpec.CorrelationKeys keys : file.correlations.orElse(List.of())) {
      List<String> names = keys.parameters.get();
      double[][] matrix =
          keys.matrix.get().stream()
              .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
              .toArray(double[][]::new);
      Model before = correlated;
      correlated = keys.located(() -> before.withCorrelation(Correlation.of(names, matrix)));
    }
    return correlated;
  }
}
