package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.AsimovSample;
import hep.asimov.analysis.Blinding;
import hep.asimov.analysis.CompressionErrors;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.internal.output.DataSet;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.fit.ChannelYields;
import hep.asimov.fit.Discovery;
import hep.asimov.fit.Findings;
import hep.asimov.fit.FitSummary;
import hep.asimov.fit.GoodnessOfFit;
import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.ProfileScan;
import hep.asimov.fit.Scan2D;
import hep.asimov.fit.StatisticsOnly;
import hep.asimov.fit.Stretch;
import hep.asimov.fit.UpperLimit;
import hep.asimov.fit.YieldTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The fields of result.json. */
final class RunJson {
  private static final String GOODNESS = "goodness_of_fit";

  private RunJson() {}

  static Map<String, Object> of(Result result) {
    Map<String, Object> channels = new LinkedHashMap<>();
    List<ChannelYields> yields = result.yields();
    for (int c = 0; c < yields.size(); c++) {
      AsimovSample sample = result.channels().get(c);
      channels.put(sample.name(), channel(sample, yields.get(c)));
    }
    Map<String, Object> goodness = result.goodnessOfFit().map(RunJson::goodness).orElse(null);
    CompressionErrors compression = result.compression().orElse(null);
    Map<String, Object> json =
        Json.object(
            "points",
            result.points(),
            "effective_points",
            result.effectiveSize(),
            "channels",
            channels,
            "compression",
            compression == null
                ? null
                : Json.object(
                    "parent_points",
                    compression.parentPoints(),
                    "error",
                    compression.error(),
                    "error_of_errors",
                    compression.errorOfErrors(),
                    "error_of_correlations",
                    compression.errorOfCorrelations()));
    DataSet.of(result)
        .forEach(
            (name, section) -> {
              Map<String, Object> fields = section(section, name == DataSet.OBSERVED);
              fields.putAll(Json.object(GOODNESS, name == DataSet.OBSERVED ? goodness : null));
              json.put(name.key, fields);
            });
    Blinding blinding = result.blinding().orElse(null);
    if (blinding != null) {
      FitSummary fit = blinding.fit();
      Map<String, Double> floating = new LinkedHashMap<>(fit.best());
      floating.keySet().retainAll(fit.errors().keySet());
      json.put("blinded", blinding.channels());
      json.put(
          "unblinded_fit",
          Json.object(
              "best",
              floating,
              "errors",
              fit.errors(),
              "fit",
              status(fit),
              "pulls",
              pulls(fit),
              GOODNESS,
              goodness));
    }
    return json;
  }

  private static Map<String, Object> channel(AsimovSample sample, ChannelYields yields) {
    return Json.object(
        "points", sample.columns().rows(),
        "binned", sample.binned(),
        "prefit", table(yields.beforeFit()),
        "postfit", yields.afterFit().map(RunJson::table).orElse(null),
        "observed", yields.observed().isPresent() ? yields.observed().orElseThrow() : null,
        "q0_share", Double.isNaN(yields.q0Share()) ? null : yields.q0Share());
  }

  private static Map<String, Object> table(YieldTable table) {
    Map<String, Object> processes = new LinkedHashMap<>();
    table
        .processes()
        .forEach(
            (name, own) ->
                processes.put(name, Json.object("yield", own.value(), "error", own.error())));
    return Json.object(
        "yield", table.total().value(), "error", table.total().error(), "processes", processes);
  }

  private static Map<String, Object> goodness(GoodnessOfFit goodness) {
    return Json.object(
        "p",
        goodness.tests().isEmpty() ? null : goodness.p(),
        "tests",
        goodness.tests().stream()
            .map(
                test ->
                    Json.object(
                        "channel", test.channel().isEmpty() ? null : test.channel(),
                        "quantity", test.quantity(),
                        "statistic", test.statistic(),
                        "dof", test.degreesOfFreedom(),
                        "p", test.p()))
            .toList(),
        "notes",
        goodness.notes());
  }

  private static Map<String, Object> section(Findings section, boolean observed) {
    FitSummary fit = section.fit();
    Map<String, Object> json =
        Json.object(
            "yield",
            section.yield(),
            "best",
            fit.best(),
            "errors",
            fit.errors(),
            "weighted_errors",
            fit.weightedErrors().isEmpty() ? null : fit.weightedErrors(),
            "fit",
            status(fit));
    json.putAll(profiled(section.profiles().get(0), observed));
    Map<String, Object> others = new LinkedHashMap<>();
    section.profiles().stream()
        .skip(1)
        .forEach(other -> others.put(other.parameter(), profiled(other, observed)));

    Scan2D scan2d = section.scan2d().orElse(null);
    json.putAll(
        Json.object(
            "others",
            others,
            "pulls",
            pulls(fit),
            "correlation",
            Json.object("parameters", fit.errors().keySet(), "matrix", fit.correlations()),
            "scan2d",
            scan2d == null ? null : scan2d(scan2d)));
    return json;
  }

  private static Map<String, Object> status(FitSummary fit) {
    return Json.object(
        "valid",
        fit.valid(),
        "edm",
        fit.edm(),
        "at_limits",
        fit.atLimits(),
        "undetermined",
        fit.undetermined());
  }

  private static Map<String, Object> pulls(FitSummary fit) {
    Map<String, Object> pulls = new LinkedHashMap<>();
    fit.pulls()
        .forEach(
            pull ->
                pulls.put(
                    pull.parameter(),
                    Json.object("pull", pull.pull(), "constraint", pull.constraint())));
    return pulls;
  }

  private static Map<String, Object> profiled(ParameterFindings profiled, boolean observed) {
    Map<String, Object> json = Json.object("parameter", profiled.parameter());
    Discovery discovery = profiled.discovery().orElse(null);
    if (discovery != null) {
      json.putAll(
          Json.object(
              "q0",
              discovery.q0(),
              "q0_error",
              discovery.q0Error(),
              "significance",
              discovery.significance(),
              "p0",
              discovery.p0(),
              "wald_width",
              discovery.waldWidth(),
              "log10_p0",
              discovery.log10P0(),
              "null_value",
              discovery.nullValue(),
              "t_null",
              discovery.tNull(),
              "two_sided",
              discovery.twoSided()
                  ? Json.object(
                      "significance",
                      discovery.twoSidedSignificance(),
                      "log10_p",
                      discovery.log10TwoSidedP())
                  : null));
    }
    ProfileScan scan = profiled.scan();
    UpperLimit limit = profiled.limit().orElse(null);
    StatisticsOnly statOnly = profiled.statOnly().orElse(null);
    json.putAll(
        Json.object(
            "interval",
            ends(profiled.interval()),
            "intervals",
            profiled.intervals().stream()
                .map(
                    interval ->
                        Json.object(
                            "level",
                            interval.level(),
                            "pieces",
                            interval.pieces().stream().map(RunJson::ends).toList()))
                .toList(),
            "scan",
            Json.object("values", scan.values(), "t", scan.t(), "t_error", scan.errors()),
            "limit",
            limit == null
                ? null
                : Json.object(
                    "bands",
                    limit.bands(),
                    "value",
                    observed ? limit.value() : null,
                    "cls",
                    limit
                        .atValue()
                        .map(
                            test ->
                                Json.object(
                                    "at",
                                    test.tested(),
                                    "bands",
                                    test.expected(),
                                    "value",
                                    observed ? test.observed() : null))
                        .orElse(null)),
            "stat_only",
            statOnly == null
                ? null
                : Json.object(
                    "error",
                    statOnly.error(),
                    "interval",
                    ends(statOnly.interval()),
                    "t",
                    statOnly.t()),
            "impacts",
            profiled.impacts().isEmpty() ? null : impacts(profiled)));
    return json;
  }

  private static Map<String, Object> impacts(ParameterFindings profiled) {
    return Json.object(
        "total",
        profiled.totalImpact(),
        "groups",
        profiled.groupImpacts(),
        "ranking",
        profiled.impacts().stream()
            .map(
                impact ->
                    Json.object(
                        "parameter",
                        impact.parameter(),
                        "group",
                        impact.group().orElse(null),
                        "up",
                        impact.up(),
                        "down",
                        impact.down()))
            .toList());
  }

  private static Map<String, Object> scan2d(Scan2D scan) {
    return Json.object(
        "parameters",
        List.of(scan.x(), scan.y()),
        "x",
        scan.xValues(),
        "y",
        scan.yValues(),
        "t",
        scan.t(),
        "contours",
        scan.contours().stream()
            .map(
                contour ->
                    Json.object(
                        "level", contour.level(), "t", contour.t(), "lines", contour.lines()))
            .toList());
  }

  private static double[] ends(Stretch stretch) {
    return new double[] {stretch.low(), stretch.high()};
  }
}
