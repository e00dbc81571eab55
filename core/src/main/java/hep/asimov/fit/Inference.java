package hep.asimov.fit;

import hep.asimov.data.Notice;
import hep.asimov.data.Progress;
import hep.asimov.internal.agreement.DataRange;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Study;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Fits, scans and limits for a model whose ratios have been evaluated on its reference events. It
 * is the way in for programs that take the core alone; {@code Analysis} adds files, reports and the
 * other jobs. Immutable: each {@code with} method gives a changed copy that shares the events.
 */
public final class Inference {
  private final LoadedModel model;
  private final Plan plan;

  private Inference(LoadedModel model, Plan plan) {
    this.model = model;
    this.plan = plan;
  }

  /** Reads the reference samples and runs the networks. */
  public static Inference of(Model model) {
    return of(model, Strategy.FAST);
  }

  /** The strategy is chosen here, since it also decides how the events are kept. */
  public static Inference of(Model model, Strategy strategy) {
    Plan plan = Plan.DEFAULT.withStrategy(strategy);
    return new Inference(LoadedModel.read(plan.layout(model)), plan);
  }

  /** Without this, a parameter of interest is scanned over three errors to either side. */
  public Inference withScan(String parameter, double from, double to, int points) {
    return new Inference(
        model,
        plan.withScan(
            new Grid(parameter, from, to, points).requireWithin(model.layout.parameters)));
  }

  public Inference withMinimizer(Minimizer minimizer) {
    return new Inference(model, plan.withMinimizer(minimizer));
  }

  /** t(θ) of the Asimov sample, which is 0 at the generating point. */
  public Objective likelihood() {
    return model.asimov();
  }

  /** The results on the Asimov sample. */
  public Findings expected() {
    return study(model.asimov(), List.of());
  }

  /** The results on the observed data, if every channel has some. */
  public Optional<Findings> observed() {
    return model
        .observed(Progress.NONE)
        .map(data -> study(data, DataRange.notices(model.asimov(), data)));
  }

  private Findings study(Likelihood likelihood, List<Notice> ofData) {
    StudyFindings section = Study.of(likelihood, plan);
    return section.withNotices(
        Stream.of(model.notices(), ofData, section.notices()).flatMap(List::stream).toList());
  }
}
