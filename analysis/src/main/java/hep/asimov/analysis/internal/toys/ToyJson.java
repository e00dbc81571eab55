package hep.asimov.analysis.internal.toys;

import static hep.asimov.analysis.internal.output.Json.object;

import hep.asimov.internal.inference.Stretch;
import hep.asimov.internal.toys.Belt;
import hep.asimov.internal.toys.ClsScan;
import hep.asimov.internal.toys.Comparison;
import hep.asimov.internal.toys.Distribution;
import hep.asimov.internal.toys.Ensemble;
import hep.asimov.internal.toys.Form;
import hep.asimov.internal.toys.Fraction;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.internal.toys.Wald;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The field "toys" of result.json. */
final class ToyJson {
  /** From −2σ to +2σ. */
  private static final double[] SHARES = {
    0.022750131948179195, 0.15865525393145707, 0.5, 0.8413447460685429, 0.9772498680518208
  };

  private ToyJson() {}

  static Map<String, Object> of(
      ToyFindings found, Map<Long, Integer> counts, Map<String, Object> options) {
    Map<String, Object> json = compared(found.nominal, found);
    Map<String, Object> discovery = new LinkedHashMap<>();
    found.discoveries.forEach((whose, value) -> discovery.put(whose, discovery(value)));
    json.putAll(
        object(
            "seeds",
                counts.entrySet().stream()
                    .map(one -> object("seed", one.getKey(), "count", one.getValue()))
                    .toList(),
            "options", options,
            "form", form(found.form),
            "coverage",
                found.coverage.entrySet().stream()
                    .map(
                        one ->
                            object(
                                "level",
                                one.getKey(),
                                "value",
                                one.getValue().value(),
                                "error",
                                one.getValue().error()))
                    .toList(),
            "compatibility", found.compatibility.map(value -> pValue("t", value)).orElse(null),
            "background", found.background.map(toys -> compared(toys, found)).orElse(null),
            "discovery", discovery.isEmpty() ? null : discovery,
            "limit", found.cls.map(ToyJson::limit).orElse(null),
            "neyman", found.belts.isEmpty() ? null : neyman(found),
            "series", found.ensembles.stream().map(ensemble -> series(ensemble, found)).toList()));
    return json;
  }

  private static Map<String, Object> series(Ensemble ensemble, ToyFindings found) {
    Map<String, Double> point = new LinkedHashMap<>();
    List<String> names = found.design.model.layout.names;
    for (int i = 0; i < names.size(); i++) {
      point.put(names.get(i), ensemble.series().point().get(i));
    }
    return object(
        "count", ensemble.count(),
        "failed", ensemble.failed(),
        "causes", ensemble.causes(),
        "point", point);
  }

  private static Map<String, Object> compared(ToyFindings.Compared toys, ToyFindings found) {
    Map<String, Object> json = series(toys.ensemble(), found);
    toys.statistics()
        .forEach((statistic, comparison) -> json.put(statistic.key(), comparison(comparison)));
    return json;
  }

  private static Map<String, Object> comparison(Comparison comparison) {
    Distribution toys = comparison.toys();
    Wald wald = comparison.asymptotic();
    return object(
        "mean", toys.mean(),
        "meanError", toys.meanError(),
        "median", toys.median(),
        "medianError", toys.quantileError(0.5),
        "deviation", toys.deviation(),
        "quantiles", Arrays.stream(SHARES).map(toys::quantile).toArray(),
        "edges", comparison.edges(),
        "counts", comparison.counts(),
        "distance", comparison.distance(),
        "asymptotic",
            object(
                "mean", wald.mean(),
                "median", wald.quantile(0.5),
                "deviation", wald.deviation(),
                "quantiles", Arrays.stream(SHARES).map(wald::quantile).toArray(),
                "counts", comparison.asymptoticCounts()));
  }

  private static Map<String, Object> form(Form form) {
    return object(
        "rows",
        form.rows(),
        "cells",
        form.cells(),
        "error",
        form.error(),
        "shift",
        form.shift(),
        "sampleError",
        form.bankError(),
        "steeringRows",
        form.steeringRows(),
        "steeringError",
        form.steeringError());
  }

  private static Map<String, Object> discovery(ToyFindings.PValue value) {
    Map<String, Object> json = pValue("q0", value);
    json.put("significance", Fraction.significance(value.p().value()));
    return json;
  }

  private static Map<String, Object> pValue(String statistic, ToyFindings.PValue value) {
    Fraction p = value.p();
    return object(
        statistic,
        value.statistic(),
        "p",
        p.value(),
        "error",
        p.error(),
        "bounds",
        List.of(p.low(), p.high()),
        "passed",
        p.passed(),
        "asymptotic",
        value.asymptotic());
  }

  private static Map<String, Object> limit(ClsScan scan) {
    return object(
        "values", scan.values(),
        "bands", scan.bands().stream().map(ToyJson::curve).toList(),
        "observed", scan.observed().map(ToyJson::curve).orElse(null));
  }

  private static Map<String, Object> curve(ClsScan.Curve curve) {
    return object(
        "value", curve.limit(),
        "error", curve.limitError(),
        "cls", curve.cls(),
        "clsErrors", curve.errors(),
        "asymptotic", object("value", curve.asymptoticLimit(), "cls", curve.asymptotic()));
  }

  private static Map<String, Object> neyman(ToyFindings found) {
    return object(
        "values", found.design.grid, "levels", found.belts.stream().map(ToyJson::belt).toList());
  }

  private static Map<String, Object> belt(Belt belt) {
    return object(
        "level", belt.level(),
        "critical", belt.critical(),
        "criticalErrors", belt.criticalErrors(),
        "asymptotic",
            object(
                "critical", belt.threshold(),
                "coverage", belt.coverage().stream().map(Fraction::value).toList(),
                "coverageErrors", belt.coverage().stream().map(Fraction::error).toList()),
        "expected", region(belt.expected()),
        "observed", belt.observed().map(ToyJson::region).orElse(null));
  }

  private static Map<String, Object> region(Belt.Region region) {
    return object(
        "pieces", pairs(region.pieces()),
        "error", region.error(),
        "asymptotic", pairs(region.asymptotic()));
  }

  private static List<List<Double>> pairs(List<Stretch> pieces) {
    return pieces.stream().map(piece -> List.of(piece.low(), piece.high())).toList();
  }
}
