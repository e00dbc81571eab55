package hep.asimov.analysis.internal.converge;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.analysis.internal.output.StudyOutput;
import hep.asimov.analysis.internal.report.Report;
import hep.asimov.data.Columns;
import hep.asimov.internal.toys.Distribution;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a convergence study found.
 *
 * @param points the rows of the whole reference, whose fit is {@code whole}
 * @param conventional empty unless every process has a sample
 */
public record Convergence(
    Parameter parameter,
    long points,
    Trial whole,
    List<Step> normalised,
    List<Step> conventional,
    List<String> warnings,
    boolean hasFailedFit) {
  public int repetitions() {
    return normalised.get(0).trials().size();
  }

  public StudyOutput output(AnalysisFile analysis, long seed) {
    Report report = new Report("Convergence: " + analysis.name()).warnings(warnings);
    ConvergenceReport.addTo(report, this);
    return StudyOutput.of(
        analysis,
        seed,
        warnings,
        ConvergenceReport.summary(this),
        "convergence",
        toJson(),
        objects(),
        report);
  }

  public Map<String, Object> toJson() {
    return Json.object(
        "parameter",
        parameter.name(),
        "repetitions",
        repetitions(),
        "whole",
        Json.object(
            "points",
            points,
            "q0",
            whole.q0(),
            "q0_error",
            whole.q0Error(),
            "best",
            whole.best(),
            "error",
            whole.error(),
            "scan",
            scan(whole)),
        "normalised",
        normalised.stream().map(Convergence::toJson).toList(),
        "conventional",
        conventional.stream().map(Convergence::toJson).toList());
  }

  public List<AidaObject> objects() {
    List<AidaObject> objects = new ArrayList<>();
    addObjects(objects, "normalised", normalised);
    if (!conventional.isEmpty()) {
      addObjects(objects, "conventional", conventional);
    }
    return objects;
  }

  private void addObjects(List<AidaObject> objects, String kind, List<Step> steps) {
    String folder = "/convergence/" + kind;
    objects.add(points(folder + "/q0", "q0", steps, Trial::q0));
    objects.add(points(folder + "/best", "Best " + parameter.name(), steps, Trial::best));
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("points", joined(steps, step -> step.values(trial -> step.size())));
    columns.put(
        "repetition",
        joined(steps, step -> IntStream.rangeClosed(1, repetitions()).asDoubleStream().toArray()));
    columns.put("q0", joined(steps, step -> step.values(Trial::q0)));
    columns.put("best", joined(steps, step -> step.values(Trial::best)));
    objects.add(
        new AidaObject.Tuple(folder + "/fits", "Every fit", Map.of(), Columns.of("fits", columns)));
  }

  private static AidaObject points(
      String path, String title, List<Step> steps, ToDoubleFunction<Trial> quantity) {
    return new AidaObject.Points(
        path,
        title + " against M: mean and spread",
        Map.of(),
        List.of(each(steps, Step::size), each(steps, step -> step.of(quantity).mean())),
        List.of(new double[steps.size()], each(steps, step -> step.of(quantity).deviation())));
  }

  static double[] each(List<Step> steps, ToDoubleFunction<Step> value) {
    return steps.stream().mapToDouble(value).toArray();
  }

  private static double[] joined(List<Step> steps, Function<Step, double[]> values) {
    return steps.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
  }

  private static Map<String, Object> toJson(Step step) {
    return Json.object(
        "points",
        step.size(),
        "q0",
        spread(step, Trial::q0),
        "q0_error",
        step.estimatedError(),
        "best",
        spread(step, Trial::best),
        "at_limit",
        step.atLimit(),
        "scan",
        scan(step.trials().get(0)));
  }

  private static Map<String, Object> spread(Step step, ToDoubleFunction<Trial> quantity) {
    Distribution all = step.of(quantity);
    return Json.object(
        "mean", all.mean(), "spread", all.deviation(), "values", step.values(quantity));
  }

  private static Map<String, Object> scan(Trial trial) {
    return Json.object("values", trial.scan().values(), "t", trial.scan().t());
  }
}
