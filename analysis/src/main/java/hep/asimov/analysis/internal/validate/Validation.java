package hep.asimov.analysis.internal.validate;

import hep.asimov.analysis.internal.EventSets;
import hep.asimov.analysis.internal.Loading;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.output.Json;
import hep.asimov.analysis.internal.output.StudyOutput;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.toys.ToyModel;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares a model's ratios with independent simulated samples. */
public final class Validation {
  private final AnalysisFile analysis;
  private final ValidationSettings settings;
  private final Evidence evidence = new Evidence();

  private Validation(AnalysisFile analysis, ValidationSettings settings) {
    this.analysis = analysis;
    this.settings = settings;
  }

  public static Validation of(AnalysisFile analysis, ValidationSettings settings) {
    EventSets.refuseCompressed(analysis, "a validation");
    Validation validation = new Validation(analysis, settings);
    validation.run();
    return validation;
  }

  /** The most serious of all checks. */
  public Verdict verdict() {
    return worst(evidence.checks);
  }

  public boolean hasFailedFit() {
    return evidence.notes.hasFailure();
  }

  public StudyOutput output() {
    ValidationReport report = new ValidationReport(evidence);
    Map<String, Object> verdicts = new LinkedHashMap<>();
    report.byKind.forEach((kind, checks) -> verdicts.put(kind.word(), worst(checks).word()));
    Map<String, Object> json =
        Json.object(
            "verdict",
            verdict().word(),
            "verdicts",
            verdicts,
            "tolerance",
            settings.tolerance(),
            "max_bias",
            settings.maxBias(),
            "toys",
            settings.toys(),
            "checks",
            report.byKind.values().stream().flatMap(List::stream).map(Validation::toJson).toList());
    return StudyOutput.of(
        analysis,
        settings.seed(),
        evidence.notes.warnings(),
        report.summary(),
        "validation",
        json,
        evidence.objects,
        report.page(analysis.name()));
  }

  static Verdict worst(List<Check> checks) {
    return checks.stream()
        .map(Check::verdict)
        .max(Comparator.naturalOrder())
        .orElse(Verdict.SKIPPED);
  }

  private void run() {
    ModelLayout layout = new ModelLayout(analysis.model());
    Plan plan = analysis.plan();
    int poi = plan.profiled(layout)[0];
    List<List<String>> features =
        IntStream.range(0, layout.channels.size())
            .mapToObj(c -> FeatureChecks.features(analysis, layout, c, evidence.notes))
            .toList();
    EventSets sets =
        EventSets.read(
            analysis,
            layout,
            c ->
                Stream.concat(
                        features.get(c).stream(),
                        Loading.networkInputs(layout.channels.get(c)).stream())
                    .distinct()
                    .toList());
    ToyModel model = new ToyModel(layout, sets.references(), poi, plan.minimizer);
    model.whole.warnings().forEach(evidence.notes::warn);
    List<ProcessEvents> processes = ProcessEvents.all(sets);
    if (!layout.channels.stream().allMatch(ChannelLayout::isNormalised)) {
      evidence.notes.warn(
          "A process with 'normalise: false' is no density, so its ratio was not checked.");
    }
    List<ProcessEvents> simulated =
        processes.stream().filter(process -> process.simulated.isPresent()).toList();
    Response response = new Response(model);
    for (ProcessEvents process : processes) {
      plan.progress.update("checking " + process.label, 0, 0);
      new RatioChecks(process, settings.tolerance(), evidence).run();
      EnsembleCheck.run(process, model, response, settings, evidence);
    }
    simulated.stream()
        .collect(
            Collectors.groupingBy(process -> process.channel, TreeMap::new, Collectors.toList()))
        .forEach(
            (channel, own) -> {
              for (String feature : features.get(channel)) {
                plan.progress.update("checking " + feature, 0, 0);
                FeatureChecks.run(
                    own, feature, sets.label(channel, feature), settings.tolerance(), evidence);
              }
            });
    BiasCheck bias = new BiasCheck(model, response, simulated);
    bias.run(sets, settings.maxBias(), evidence);
    new ToyCheck(model, settings, evidence).run(sets, bias.error, plan.progress);
    skipIfAbsent(Check.Kind.FEATURES, "there are none; name them in 'reference.features'");
    skipIfAbsent(Check.Kind.ENSEMBLE, "no ratio is an ensemble of networks");
  }

  private void skipIfAbsent(Check.Kind kind, String reason) {
    if (evidence.checks.stream().noneMatch(check -> check.kind() == kind)) {
      evidence.add(Check.unmeasured(kind, "", Verdict.SKIPPED, reason));
    }
  }

  private static Map<String, Object> toJson(Check check) {
    return Json.object(
        "check",
        check.kind().word(),
        "subject",
        check.subject(),
        "verdict",
        check.verdict().word(),
        "value",
        check.value(),
        "error",
        check.error(),
        "tolerance",
        check.tolerance(),
        "finding",
        check.finding());
  }
}
