package hep.asimov.analysis.internal.toys;

import hep.asimov.analysis.ToyResult;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.fit.Stretch;
import hep.asimov.toys.AsymptoticDistribution;
import hep.asimov.toys.ClsScan;
import hep.asimov.toys.Distribution;
import hep.asimov.toys.Fraction;
import hep.asimov.toys.NeymanBelt;
import hep.asimov.toys.PValue;
import hep.asimov.toys.ReducedForm;
import hep.asimov.toys.ToyComparison;
import hep.asimov.toys.ToySet;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The field "toys" of result.json. */
final class ToyJson {
  /** From −2σ to +2σ. */
  private static final double[] SHARES = {
    0.022750131948179195, 0.15865525393145707, 0.5, 0.8413447460685429, 0.9772498680518208
  };

  private static final Map<String, String> TWINS =
      Map.of(
          "mean_error",
          "meanError",
          "median_error",
          "medianError",
          "sample_error",
          "sampleError",
          "steering_rows",
          "steeringRows",
          "steering_error",
          "steeringError",
          "cls_errors",
          "clsErrors",
          "critical_errors",
          "criticalErrors",
          "coverage_errors",
          "coverageErrors");

  private ToyJson() {}

  static Map<String, Object> of(ToyResult found, Map<String, Object> options) {
    Map<String, Object> json = set(found.nominal());
    Map<String, Object> discovery = new LinkedHashMap<>();
    found.discovery().forEach((whose, value) -> discovery.put(whose, discovery(value)));
    json.putAll(
        object(
            "seeds",
                found.seeds().entrySet().stream()
                    .map(one -> object("seed", one.getKey(), "count", one.getValue()))
                    .toList(),
            "options", options,
            "form", form(found.form()),
            "coverage",
                found.coverage().entrySet().stream()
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
            "compatibility", found.compatibility().map(value -> pValue("t", value)).orElse(null),
            "background", found.background().map(ToyJson::set).orElse(null),
            "discovery", discovery.isEmpty() ? null : discovery,
            "limit", found.limit().map(ToyJson::limit).orElse(null),
            "neyman", found.neyman().isEmpty() ? null : neyman(found),
            "series", found.series().stream().map(ToyJson::set).toList()));
    return json;
  }

  /** Version 1 first wrote these keys in camelCase, so each keeps such a twin for good. */
  private static Map<String, Object> object(@Nullable Object... keysAndValues) {
    Map<String, Object> twinned = new LinkedHashMap<>();
    Json.object(keysAndValues)
        .forEach(
            (key, value) -> {
              twinned.put(key, value);
              if (TWINS.containsKey(key)) {
                twinned.put(TWINS.get(key), value);
              }
            });
    return twinned;
  }

  private static Map<String, Object> set(ToySet toys) {
    Map<String, Object> json =
        object(
            "count",
            toys.count(),
            "failed",
            toys.failed(),
            "causes",
            toys.causes(),
            "point",
            toys.point());
    toys.statistics()
        .forEach((statistic, comparison) -> json.put(statistic.key(), comparison(comparison)));
    return json;
  }

  private static Map<String, Object> comparison(ToyComparison comparison) {
    Distribution toys = comparison.toys();
    AsymptoticDistribution wald = comparison.asymptotic();
    return object(
        "mean", toys.mean(),
        "mean_error", toys.meanError(),
        "median", toys.median(),
        "median_error", toys.quantileError(0.5),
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

  private static Map<String, Object> form(ReducedForm form) {
    return object(
        "rows",
        form.rows(),
        "cells",
        form.cells(),
        "error",
        form.error(),
        "shift",
        form.shift(),
        "sample_error",
        form.sampleError(),
        "steering_rows",
        form.steeringRows(),
        "steering_error",
        form.steeringError());
  }

  private static Map<String, Object> discovery(PValue value) {
    Map<String, Object> json = pValue("q0", value);
    json.put("significance", Fraction.significance(value.p().value()));
    return json;
  }

  private static Map<String, Object> pValue(String statistic, PValue value) {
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
        "cls_errors", curve.errors(),
        "asymptotic", object("value", curve.asymptoticLimit(), "cls", curve.asymptotic()));
  }

  private static Map<String, Object> neyman(ToyResult found) {
    return object(
        "values",
        found.neyman().get(0).values(),
        "levels",
        found.neyman().stream().map(ToyJson::belt).toList());
  }

  private static Map<String, Object> belt(NeymanBelt belt) {
    return object(
        "level", belt.level(),
        "critical", belt.critical(),
        "critical_errors", belt.criticalErrors(),
        "asymptotic",
            object(
                "critical", belt.threshold(),
                "coverage", belt.coverage().stream().map(Fraction::value).toList(),
                "coverage_errors", belt.coverage().stream().map(Fraction::error).toList()),
        "expected", region(belt.expected()),
        "observed", belt.observed().map(ToyJson::region).orElse(null));
  }

  private static Map<String, Object> region(NeymanBelt.Region region) {
    return object(
        "pieces", pairs(region.pieces()),
        "error", region.error(),
        "asymptotic", pairs(region.asymptotic()));
  }

  private static List<List<Double>> pairs(List<Stretch> pieces) {
    return pieces.stream().map(piece -> List.of(piece.low(), piece.high())).toList();
  }
}
