package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.CompressionErrors;
import hep.asimov.analysis.internal.ReferenceLoading;
import hep.asimov.analysis.internal.compress.CompressedUse;
import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.data.Notice;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.ChannelSpec;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.internal.likelihood.ReferenceSamples;
import java.util.List;
import java.util.Optional;

/** The reference events that a run stands on: all of them, or a compressed few. */
public interface RunReference {
  Likelihood asimov();

  /**
   * The likelihood of the channels that have data, if any has and this reference can serve them.
   */
  Optional<Likelihood> data(NoticeLog notes);

  Plan expectedPlan();

  Plan dataPlan();

  /** Warns of what the expected results drew on that compression has not verified. */
  Optional<CompressionErrors> review(StudyFindings expected, NoticeLog notes);

  static RunReference of(AnalysisFile analysis) {
    boolean stored = analysis.channels().stream().anyMatch(ChannelSpec::isCompressed);
    if (!stored && analysis.compression().isPresent()) {
      Compressing compressed = Compressing.of(analysis, analysis.compression().orElseThrow());
      Likelihood asimov = compressed.model.compressed().asimov();
      return new Fresh(
          analysis,
          asimov,
          new CompressedUse(compressed.certificate, asimov),
          compressed.notices());
    }
    LoadedModel read = ReferenceLoading.withFeatures(analysis);
    LoadedModel model = stored ? read.compressed() : read;
    Likelihood asimov = model.asimov();
    return stored
        ? new Stored(
            analysis.plan(), model, asimov, CompressedUse.of(analysis, asimov).orElseThrow())
        : new Whole(analysis.plan(), model, asimov);
  }

  private static boolean hasData(ReferenceSamples model) {
    return model.layout.model.channels().stream()
        .anyMatch(channel -> channel.observed().isPresent());
  }

  /** Every event of the reference. */
  record Whole(Plan expectedPlan, LoadedModel model, Likelihood asimov) implements RunReference {
    @Override
    public Optional<Likelihood> data(NoticeLog notes) {
      return model.unblinded(expectedPlan.progress());
    }

    @Override
    public Plan dataPlan() {
      return expectedPlan;
    }

    @Override
    public Optional<CompressionErrors> review(StudyFindings expected, NoticeLog notes) {
      return Optional.empty();
    }
  }

  /** A compressed file, which has no parent to turn to for the data. */
  record Stored(Plan plan, LoadedModel model, Likelihood asimov, CompressedUse use)
      implements RunReference {
    @Override
    public Optional<Likelihood> data(NoticeLog notes) {
      return hasData(model) && use.servesData(model.layout, notes)
          ? model.unblinded(plan.progress())
          : Optional.empty();
    }

    @Override
    public Plan expectedPlan() {
      return use.plan(plan, true);
    }

    @Override
    public Plan dataPlan() {
      return use.plan(plan, false);
    }

    @Override
    public Optional<CompressionErrors> review(StudyFindings expected, NoticeLog notes) {
      return Optional.of(use.review(expected, model.layout, notes));
    }
  }

  /** Compressed for this run. The data are fitted on the whole reference. */
  record Fresh(AnalysisFile analysis, Likelihood asimov, CompressedUse use, List<Notice> notices)
      implements RunReference {
    @Override
    public Optional<Likelihood> data(NoticeLog notes) {
      return hasData(asimov.model)
          ? ReferenceLoading.withFeatures(analysis, asimov.model.layout)
              .unblinded(analysis.plan().progress())
          : Optional.empty();
    }

    @Override
    public Plan expectedPlan() {
      return use.plan(analysis.plan(), true);
    }

    @Override
    public Plan dataPlan() {
      return analysis.plan();
    }

    @Override
    public Optional<CompressionErrors> review(StudyFindings expected, NoticeLog notes) {
      notes.addAll(notices);
      return Optional.of(use.review(expected, asimov.model.layout, notes));
    }
  }
}
