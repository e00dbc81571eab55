package hep.asimov.analysis.internal.run;

import hep.asimov.analysis.AsimovSample;
import hep.asimov.analysis.Blinding;
import hep.asimov.analysis.CompressionErrors;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.internal.output.PendingProvenance;
import hep.asimov.data.Columns;
import hep.asimov.data.Notice;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.Findings;
import hep.asimov.fit.Grid;
import hep.asimov.fit.PostFit;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.Shortcuts;
import hep.asimov.internal.agreement.Agreement;
import hep.asimov.internal.agreement.DataRange;
import hep.asimov.internal.inference.DataFit;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Study;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.internal.layout.RatioSource;
import hep.asimov.internal.layout.ReferenceKind;
import hep.asimov.internal.likelihood.BlockedSample;
import hep.asimov.internal.likelihood.Likelihood;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The main job: reference in, fits on the Asimov sample and on the data, result out. */
public final class Run {
  /** Larger samples are written only on request. */
  private static final int MOST_TUPLE_ROWS = 20_000;

  /**
   * Up to this size of its files, a run without shapes is over before the vector kernels are
   * compiled.
   */
  private static final long BRIEF_BYTES = 4_000_000;

  private static final int BRIEF_POINTS = 1000;

  private Run() {}

  public static void tune(AnalysisFile analysis) {
    boolean shapes =
        analysis.model().channels().stream()
            .flatMap(channel -> channel.processes().stream())
            .flatMap(process -> process.systematics().stream())
            .anyMatch(systematic -> systematic.shapeUp().isPresent());
    boolean brief =
        !shapes
            && analysis.spec().isPresent()
            && analysis.plan().surface().isEmpty()
            && analysis.plan().scans().values().stream().mapToInt(Grid::points).sum()
                <= BRIEF_POINTS
            && analysis.sources().files().stream().mapToLong(file -> file.toFile().length()).sum()
                <= BRIEF_BYTES;
    if (brief && Shortcuts.of(analysis.plan().strategy()).take(Shortcut.SCALAR_KERNELS)) {
      System.setProperty(KernelChoice.SCALAR_BECAUSE, "quicker for so small a sample");
    }
  }

  public static Result of(AnalysisFile analysis, boolean wholeSample) {
    try (PendingProvenance provenance = new PendingProvenance(analysis)) {
      return of(analysis, wholeSample, provenance);
    }
  }

  private static Result of(
      AnalysisFile analysis, boolean wholeSample, PendingProvenance provenance) {
    NoticeLog notes = new NoticeLog();
    RunReference reference = RunReference.of(analysis);
    Likelihood asimov = reference.asimov();
    Optional<Likelihood> data = reference.data(notes);

    StudyFindings expected =
        Study.of(asimov, reference.expectedPlan(), Notice.DataSet.EXPECTED, notes);
    RunOutput.Observations observations =
        data.map(events -> observe(events, reference.dataPlan(), notes))
            .orElse(RunOutput.Observations.NONE);
    Optional<CompressionErrors> compression = reference.review(expected, notes);

    analysis.plan().progress().update("filling the distributions", 0, 0);
    Optional<Agreement.FittedData> fitted =
        data.flatMap(
            events -> observations.fit().map(fit -> new Agreement.FittedData(events, fit)));
    // A run that compresses its reference fits the data on the whole one, which draws better too.
    Likelihood whole =
        data.filter(events -> !events.model.equals(asimov.model))
            .map(events -> events.asimovAt(asimov.origin()))
            .orElse(asimov);
    data.ifPresent(
        events -> notes.addAll(Notice.DataSet.OBSERVED, DataRange.notices(whole, events)));
    Agreement agreement = Agreement.of(whole, expected, fitted);
    agreement.goodness().flatMap(GoodnessText::notice).ifPresent(notes::add);

    List<AsimovSample> samples =
        IntStream.range(0, asimov.model.references.size())
            .mapToObj(channel -> sample(asimov, channel, wholeSample))
            .toList();
    NoticeLog all = new NoticeLog();
    all.addAll(asimov.model.notices());
    all.addAll(notes.notices());
    return new RunOutput(
        analysis, provenance.await(), samples, expected, observations, agreement, compression, all);
  }

  private static RunOutput.Observations observe(Likelihood data, Plan plan, NoticeLog notes) {
    List<String> blinded = data.model.layout.model.blindedChannels();
    Optional<Findings> observed =
        blinded.isEmpty()
            ? Optional.of(Study.of(data, plan, Notice.DataSet.OBSERVED, notes))
            : Optional.empty();
    if (blinded.isEmpty() && plan.postFit() == PostFit.NONE) {
      return new RunOutput.Observations(observed, Optional.empty(), Optional.empty());
    }
    DataFit fit =
        new DataFit(
            data,
            plan.minimizer(),
            plan.postFit() != PostFit.UNCONDITIONAL,
            blinded.isEmpty() ? Notice.DataSet.POST_FIT_POINT : Notice.DataSet.UNBLINDED,
            notes);
    return new RunOutput.Observations(
        observed,
        blinded.isEmpty() ? Optional.empty() : Optional.of(new Blinding(blinded, fit.summary)),
        plan.postFit() == PostFit.NONE
            ? Optional.empty()
            : fit.asimov(notes)
                .map(postFit -> Study.of(postFit, plan, Notice.DataSet.POST_FIT, notes)));
  }

  private static AsimovSample sample(Likelihood asimov, int channel, boolean wholeSample) {
    BlockedSample reference = asimov.model.references.get(channel);
    boolean asTuple = wholeSample || reference.rows() <= MOST_TUPLE_ROWS;
    Map<String, double[]> own = new LinkedHashMap<>();
    for (int s = 0; asTuple && s < reference.layout.channel.processes().size(); s++) {
      String column = RatioSource.columnOf(reference.layout.channel.processes().get(s).name());
      while (own.containsKey(column)) {
        column += "_";
      }
      own.put(column, asimov.channels().get(channel).ratios(s, asimov.origin()));
    }
    own.put(AsimovSample.WEIGHT, asimov.counts(channel));
    Set<String> ratios =
        reference.layout.sources().stream().map(RatioSource::column).collect(Collectors.toSet());
    List<String> features =
        reference.features.columnNames().stream()
            .filter(feature -> !own.containsKey(feature) && !ratios.contains(feature))
            .toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    features.forEach(feature -> columns.put(feature, reference.features.column(feature)));
    columns.putAll(own);
    return new AsimovSample(
        reference.layout.name(),
        reference.kind == ReferenceKind.QUADRATURE,
        reference.effectiveSize(),
        features,
        Columns.of("Asimov sample", columns),
        asTuple);
  }
}
