package hep.asimov.analysis.internal;

import hep.asimov.analysis.internal.compress.CompressedUse;
import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.file.ChannelSpec;
import hep.asimov.analysis.internal.output.Outcome;
import hep.asimov.analysis.internal.output.Provenance;
import hep.asimov.data.Columns;
import hep.asimov.internal.inference.DataFit;
import hep.asimov.internal.inference.Notes;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Section;
import hep.asimov.internal.inference.Study;
import hep.asimov.internal.layout.RatioSource;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.internal.likelihood.Sample;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The main job: reference in, fits on the Asimov sample and on the data, outcome out. */
public final class Run {
  /** Larger samples are written only on request. */
  private static final int MOST_TUPLE_ROWS = 20_000;

  private final AnalysisFile analysis;
  private final Notes notes = new Notes();
  private final Map<String, Section> sections = new LinkedHashMap<>();

  private Outcome.@Nullable Blinding blinding;

  private Run(AnalysisFile analysis) {
    this.analysis = analysis;
  }

  public static Outcome of(AnalysisFile analysis, boolean wholeSample) {
    return new Run(analysis).outcome(wholeSample);
  }

  private Outcome outcome(boolean wholeSample) {
    Plan plan = analysis.plan();
    boolean stored = analysis.channels().stream().anyMatch(ChannelSpec::isCompressed);
    Optional<Compressing> fresh =
        analysis.compression().filter(goal -> !stored).map(goal -> Compressing.of(analysis, goal));
    LoadedModel model =
        fresh.map(compressed -> compressed.model).orElseGet(() -> Loading.withFeatures(analysis));
    Likelihood asimov = model.asimov();
    Optional<CompressedUse> use =
        fresh
            .map(compressed -> new CompressedUse(compressed.certificate, asimov))
            .or(() -> CompressedUse.of(analysis, asimov));
    fresh.ifPresent(compressed -> compressed.warnings().forEach(notes::warn));

    Optional<Likelihood> observed = Optional.empty();
    if (analysis.model().channels().stream().anyMatch(channel -> channel.observed().isPresent())
        && (!stored || use.orElseThrow().servesData(model.layout, notes))) {
      observed =
          (fresh.isPresent()
                  ? LoadedModel.read(model.layout, channel -> List.of(), plan.progress)
                  : model)
              .unblinded(plan.progress);
    }
    Section expected =
        Study.of(
            asimov,
            use.map(compressed -> compressed.plan(plan, true)).orElse(plan),
            "Expected",
            notes);
    sections.put(Outcome.EXPECTED, expected);
    observed.ifPresent(
        data -> addObserved(data, stored ? use.orElseThrow().plan(plan, false) : plan));
    Outcome.Compression compression =
        use.map(compressed -> compressed.review(expected, model.layout, notes)).orElse(null);

    List<Outcome.ChannelSample> samples =
        IntStream.range(0, model.references.size())
            .mapToObj(channel -> sample(asimov, channel, wholeSample))
            .toList();
    List<String> warnings =
        Stream.concat(model.warnings().stream(), notes.warnings().stream()).distinct().toList();
    return new Outcome(
        samples,
        sections,
        blinding,
        compression,
        warnings,
        notes.hasFailure(),
        Provenance.of(analysis),
        analysis.sources().files());
  }

  private void addObserved(Likelihood data, Plan plan) {
    List<String> blinded = analysis.model().blindedChannels();
    if (blinded.isEmpty()) {
      sections.put(Outcome.OBSERVED, Study.of(data, plan, "Observed", notes));
      if (plan.postFit == Plan.PostFit.NONE) {
        return;
      }
    }
    DataFit fit =
        new DataFit(
            data,
            plan.minimizer,
            plan.postFit != Plan.PostFit.UNCONDITIONAL,
            blinded.isEmpty() ? "Fit for the post-fit sample" : "Unblinded channels",
            notes);
    if (!blinded.isEmpty()) {
      blinding = new Outcome.Blinding(blinded, fit.summary);
    }
    if (plan.postFit != Plan.PostFit.NONE) {
      fit.asimov(notes)
          .ifPresent(
              postFit ->
                  sections.put(Outcome.POST_FIT, Study.of(postFit, plan, "Post-fit", notes)));
    }
  }

  private static Outcome.ChannelSample sample(Likelihood asimov, int channel, boolean wholeSample) {
    Sample reference = asimov.model.references.get(channel);
    boolean asTuple = wholeSample || reference.rows() <= MOST_TUPLE_ROWS;
    Map<String, double[]> own = new LinkedHashMap<>();
    for (int s = 0; asTuple && s < reference.layout.channel.processes().size(); s++) {
      own.put(
          RatioSource.columnOf(reference.layout.channel.processes().get(s).name()),
          asimov.ratios(channel, s, asimov.origin()));
    }
    own.put(Outcome.ChannelSample.WEIGHT, asimov.counts(channel));
    Set<String> ratios =
        reference.layout.sources().stream().map(RatioSource::column).collect(Collectors.toSet());
    List<String> features =
        reference.features.columnNames().stream()
            .filter(feature -> !own.containsKey(feature) && !ratios.contains(feature))
            .toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    features.forEach(feature -> columns.put(feature, reference.features.column(feature)));
    columns.putAll(own);
    return new Outcome.ChannelSample(
        reference.layout.name(),
        reference.layout.channel.isBinned(),
        reference.effectiveSize(),
        features,
        Columns.of("Asimov sample", columns),
        asTuple);
  }
}
