package hep.asimov.analysis.internal.converge;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.ConvergenceResult;
import hep.asimov.analysis.internal.EventLoading;
import hep.asimov.analysis.internal.output.JobOutput;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.checks.ConvergenceFit;
import hep.asimov.checks.ConvergenceOptions;
import hep.asimov.checks.ConvergenceStep;
import hep.asimov.data.Columns;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.validate.ConvergenceStudy;
import hep.asimov.internal.validate.EventSets;
import hep.asimov.model.Parameter;
import hep.asimov.report.Report;
import hep.asimov.toys.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Runs a convergence study, and holds its numbers and files. */
public final class ConvergenceOutput extends JobOutput implements ConvergenceResult {
  private final Parameter parameter;
  private final long points;
  private final ConvergenceFit whole;
  private final List<ConvergenceStep> normalised;
  private final List<ConvergenceStep> conventional;
  private final ConvergenceOptions options;

  private ConvergenceOutput(
      AnalysisFile analysis, ConvergenceOptions options, ConvergenceStudy study) {
    super(analysis, study.notes);
    this.options = options;
    parameter = study.parameter;
    points = study.points();
    whole = study.whole;
    normalised = study.normalised();
    conventional = study.conventional();
  }

  public static ConvergenceResult of(AnalysisFile analysis, ConvergenceOptions options) {
    EventLoading.refuseCompressed(analysis, "a convergence study");
    EventSets all = EventLoading.read(analysis, analysis.layout(), channel -> List.of());
    return new ConvergenceOutput(
        analysis, options, ConvergenceStudy.of(all, analysis.plan(), options));
  }

  @Override
  public Parameter parameter() {
    return parameter;
  }

  @Override
  public long points() {
    return points;
  }

  @Override
  public ConvergenceFit whole() {
    return whole;
  }

  @Override
  public List<ConvergenceStep> normalised() {
    return normalised;
  }

  @Override
  public List<ConvergenceStep> conventional() {
    return conventional;
  }

  @Override
  public ConvergenceOptions options() {
    return options;
  }

  @Override
  public String summary() {
    return ConvergenceReport.summary(this);
  }

  @Override
  public Report report() {
    Report report = new Report("Convergence: " + provenance().analysis()).warnings(warnings());
    ConvergenceReport.addTo(report, this);
    return withProvenance(report, Map.of("seed", options.seed()));
  }

  @Override
  protected Map<String, Object> fields() {
    return Json.object("seed", options.seed(), "convergence", study());
  }

  private Map<String, Object> study() {
    return Json.object(
        "parameter",
        parameter.name(),
        "repetitions",
        options.repetitions(),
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
        normalised.stream().map(ConvergenceOutput::fields).toList(),
        "conventional",
        conventional.stream().map(ConvergenceOutput::fields).toList());
  }

  @Override
  public List<AidaObject> objects() {
    List<AidaObject> objects = new ArrayList<>();
    addObjects(objects, "normalised", normalised);
    if (!conventional.isEmpty()) {
      addObjects(objects, "conventional", conventional);
    }
    return objects;
  }

  private void addObjects(List<AidaObject> objects, String kind, List<ConvergenceStep> steps) {
    String folder = "/convergence/" + kind;
    objects.add(points(folder + "/q0", "q0", steps, ConvergenceFit::q0));
    objects.add(points(folder + "/best", "Best " + parameter.name(), steps, ConvergenceFit::best));
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("points", joined(steps, step -> step.values(trial -> step.size())));
    columns.put(
        "repetition",
        joined(
            steps,
            step -> IntStream.rangeClosed(1, options.repetitions()).asDoubleStream().toArray()));
    columns.put("q0", joined(steps, step -> step.values(ConvergenceFit::q0)));
    columns.put("best", joined(steps, step -> step.values(ConvergenceFit::best)));
    objects.add(
        new AidaObject.Tuple(folder + "/fits", "Every fit", Map.of(), Columns.of("fits", columns)));
  }

  private static AidaObject points(
      String path,
      String title,
      List<ConvergenceStep> steps,
      ToDoubleFunction<ConvergenceFit> quantity) {
    return new AidaObject.Points(
        path,
        title + " against M: mean and spread",
        Map.of(),
        List.of(
            ConvergenceReport.each(steps, ConvergenceStep::size),
            ConvergenceReport.each(steps, step -> step.of(quantity).mean())),
        List.of(
            new double[steps.size()],
            ConvergenceReport.each(steps, step -> step.of(quantity).deviation())));
  }

  private static double[] joined(
      List<ConvergenceStep> steps, Function<ConvergenceStep, double[]> values) {
    return steps.stream().map(values).flatMapToDouble(Arrays::stream).toArray();
  }

  private static Map<String, Object> fields(ConvergenceStep step) {
    return Json.object(
        "points",
        step.size(),
        "q0",
        spread(step, ConvergenceFit::q0),
        "q0_error",
        step.estimatedError(),
        "best",
        spread(step, ConvergenceFit::best),
        "at_limit",
        step.atLimit(),
        "scan",
        scan(step.fits().get(0)));
  }

  private static Map<String, Object> spread(
      ConvergenceStep step, ToDoubleFunction<ConvergenceFit> quantity) {
    Distribution all = step.of(quantity);
    return Json.object(
        "mean", all.mean(), "spread", all.deviation(), "values", step.values(quantity));
  }

  private static Map<String, Object> scan(ConvergenceFit trial) {
    return Json.object("values", trial.scan().values(), "t", trial.scan().t());
  }
}
