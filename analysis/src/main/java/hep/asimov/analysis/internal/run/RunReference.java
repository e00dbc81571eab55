package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.CompressionErrors;
import hep.asimov.analysis.internal.ReferenceLoading;
import hep.asimov.analysis.internal.compress.CompressedUse;
import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.data.Notice;
import hep.asimov.data.Progress;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.ChannelSpec;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import java.util.List;
import java.util.Optional;

/** The reference events that a run stands on: all of them, or a compressed few. */
public final class RunReference {
  private final AnalysisFile analysis;
  private final LoadedModel model;
  private final Likelihood asimov;

  /** Absent for the whole reference. */
  private final Optional<CompressedUse> use;

  /** Present if it was compressed for this run, which leaves the whole one to the data. */
  private final Optional<Compressing> fresh;

  private final List<Notice> compressionNotices;

  private RunReference(AnalysisFile analysis) {
    this.analysis = analysis;
    boolean stored = analysis.channels().stream().anyMatch(ChannelSpec::isCompressed);
    fresh =
        stored
            ? Optional.empty()
            : analysis.compression().map(goal -> Compressing.of(analysis, goal));
    LoadedModel read =
        fresh.map(made -> made.model).orElseGet(() -> ReferenceLoading.withFeatures(analysis));
    model = stored || fresh.isPresent() ? read.compressed() : read;
    asimov = model.asimov();
    use =
        fresh.isPresent()
            ? Optional.of(new CompressedUse(fresh.get().certificate, asimov))
            : CompressedUse.of(analysis, asimov);
    compressionNotices = fresh.map(Compressing::notices).orElse(List.of());
  }

  public static RunReference of(AnalysisFile analysis) {
    return new RunReference(analysis);
  }

  Likelihood asimov() {
    return asimov;
  }

  /**
   * The likelihood of the channels that have data, if any has and this reference can serve them.
   */
  public Optional<Likelihood> data(NoticeLog notes) {
    if (analysis.model().channels().stream().allMatch(channel -> channel.observed().isEmpty())) {
      return Optional.empty();
    }
    Progress progress = analysis.plan().progress();
    if (fresh.isPresent()) {
      return ReferenceLoading.withFeatures(analysis, model.layout).unblinded(progress);
    }
    return use.isEmpty() || use.get().servesData(model.layout, notes)
        ? model.unblinded(progress)
        : Optional.empty();
  }

  Plan expectedPlan() {
    return use.map(one -> one.plan(analysis.plan(), true)).orElse(analysis.plan());
  }

  Plan dataPlan() {
    return use.isEmpty() || fresh.isPresent()
        ? analysis.plan()
        : use.get().plan(analysis.plan(), false);
  }

  /** Warns of what the expected results drew on that compression has not verified. */
  Optional<CompressionErrors> review(StudyFindings expected, NoticeLog notes) {
    notes.addAll(compressionNotices);
    return use.map(one -> one.review(expected, model.layout, notes));
  }
}
