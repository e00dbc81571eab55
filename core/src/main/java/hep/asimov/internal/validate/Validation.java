package hep.asimov.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.checks.Verdict;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.toys.ToyModel;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Compares a model's ratios with independent simulated samples. */
public final class Validation {

  private Validation() {}

  /** {@code features} are, for each channel, columns that its reference and its samples have. */
  public static ValidationEvidence of(
      EventSets sets,
      List<List<String>> features,
      Plan plan,
      ValidationOptions settings,
      NoticeLog earlier) {
    ValidationEvidence evidence = new ValidationEvidence();
    evidence.notes.addAll(earlier.notices());
    ModelLayout layout = sets.layout();
    int poi = plan.profiled(layout)[0];
    ToyModel model = new ToyModel(layout, sets.references(), poi, plan.minimizer());
    evidence.notes.addAll(model.whole.notices());
    List<ProcessEvents> processes = ProcessEvents.all(sets);
    if (!layout.channels.stream().allMatch(ChannelLayout::isNormalised)) {
      evidence.notes.warn(
          "ratio-not-checked",
          "A process with 'normalise: false' is no density, so its ratio was not checked.");
    }
    List<ProcessEvents> simulated =
        processes.stream().filter(process -> process.simulated.isPresent()).toList();
    BestValueResponse response = new BestValueResponse(model);
    for (ProcessEvents process : processes) {
      plan.progress().update("checking " + process.label, 0, 0);
      new RatioChecks(process, settings.tolerance(), evidence).run();
      EnsembleCheck.run(process, model, response, settings, evidence);
    }
    simulated.stream()
        .collect(
            Collectors.groupingBy(process -> process.channel, TreeMap::new, Collectors.toList()))
        .forEach(
            (channel, own) -> {
              for (String feature : features.get(channel)) {
                plan.progress().update("checking " + feature, 0, 0);
                FeatureChecks.run(
                    own, feature, sets.label(channel, feature), settings.tolerance(), evidence);
              }
            });
    BiasCheck bias = new BiasCheck(model, response, simulated);
    bias.run(sets, settings.maxBias(), evidence);
    new ToyCheck(model, settings, evidence).run(sets, bias.error, plan.progress());
    skipIfAbsent(
        evidence, Check.Kind.FEATURES, "there are none; name them in 'reference.features'");
    skipIfAbsent(evidence, Check.Kind.ENSEMBLE, "no ratio is an ensemble of networks");
    return evidence;
  }

  private static void skipIfAbsent(ValidationEvidence evidence, Check.Kind kind, String reason) {
    if (evidence.checks.stream().noneMatch(check -> check.kind() == kind)) {
      evidence.add(Checks.unmeasured(kind, "", Verdict.SKIPPED, reason));
    }
  }
}
