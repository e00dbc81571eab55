package hep.asimov.analysis.internal;

import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.output.Outcome;
import hep.asimov.analysis.internal.output.Provenance;
import hep.asimov.data.Columns;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The main job: reference in, fits on the Asimov sample and on the data, outcome out. */
public final class Run {
  /** Larger samples are written only on request. */
  private static final int MOST_TUPLE_ROWS = 20_000;

  private Run() {}

  public static Outcome of(AnalysisFile analysis, boolean wholeSample) {
    Plan plan = analysis.plan();
    LoadedModel model = Loading.withFeatures(analysis);
    Likelihood asimov = model.asimov();
    Optional<Likelihood> observed = model.observed(plan.progress);
    Notes notes = new Notes();
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put(Outcome.EXPECTED, Study.of(asimov, plan, "Expected", notes));
    observed.ifPresent(
        data -> {
          sections.put(Outcome.OBSERVED, Study.of(data, plan, "Observed", notes));
          if (plan.postFit != Plan.PostFit.NONE) {
            Study.postFitAsimov(data, plan, notes)
                .ifPresent(
                    postFit ->
                        sections.put(Outcome.POST_FIT, Study.of(postFit, plan, "Post-fit", notes)));
          }
        });
    List<Outcome.ChannelSample> samples =
        IntStream.range(0, model.references.size())
            .mapToObj(channel -> sample(asimov, channel, wholeSample))
            .toList();
    List<String> warnings =
        Stream.concat(model.warnings().stream(), notes.warnings().stream()).toList();
    return new Outcome(
        samples,
        sections,
        null,
        warnings,
        notes.hasFailure(),
        Provenance.of(analysis),
        analysis.sources().files());
  }

  private static Outcome.ChannelSample sample(Likelihood asimov, int channel, boolean wholeSample) {
    Sample reference = asimov.model.references.get(channel);
    boolean asTuple = wholeSample || reference.rows() <= MOST_TUPLE_ROWS;
    Map<String, double[]> own = new LinkedHashMap<>();
    for (int s = 0; asTuple && s < reference.layout.processes.size(); s++) {
      own.put(
          RatioSource.columnOf(reference.layout.processes.get(s).name),
          asimov.ratios(channel, s, asimov.origin()));
    }
    own.put(Outcome.ChannelSample.WEIGHT, asimov.counts(channel));
    List<String> features =
        reference.features.columnNames().stream()
            .filter(feature -> !own.containsKey(feature))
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
