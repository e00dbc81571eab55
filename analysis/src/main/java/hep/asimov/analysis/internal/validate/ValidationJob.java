package hep.asimov.analysis.internal.validate;

import hep.asimov.analysis.ValidationResult;
import hep.asimov.analysis.internal.EventLoading;
import hep.asimov.analysis.internal.ReferenceLoading;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.SampleSpec;
import hep.asimov.internal.Names;
import hep.asimov.internal.formula.DerivedNtuple;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.validate.EventSets;
import hep.asimov.internal.validate.Validation;
import hep.asimov.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads what a validation needs, and runs it. */
public final class ValidationJob {
  private ValidationJob() {}

  public static ValidationResult of(AnalysisFile analysis, ValidationOptions options) {
    EventLoading.refuseCompressed(analysis, "a validation");
    ModelLayout layout = analysis.layout();
    NoticeLog notes = new NoticeLog();
    List<List<String>> features =
        IntStream.range(0, layout.channels.size())
            .mapToObj(c -> features(analysis, layout, c, notes))
            .toList();
    EventSets sets =
        EventLoading.read(
            analysis,
            layout,
            c ->
                Stream.concat(
                        features.get(c).stream(),
                        ReferenceLoading.networkInputs(layout.channels.get(c)).stream())
                    .distinct()
                    .toList());
    String parameter = layout.names.get(analysis.plan().profiled(layout)[0]);
    return new ValidationOutput(
        analysis,
        options,
        parameter,
        Validation.of(sets, features, analysis.plan(), options, notes));
  }

  /** What result.json has under "validation", for a job that ends with one. */
  public static Object fields(ValidationResult result) {
    return Objects.requireNonNull(((ValidationOutput) result).fields().get("validation"));
  }

  /** Likewise, the table of its summary: each kind of check, its verdict and its worst case. */
  public static Table overview(ValidationResult result, boolean withHeader) {
    return ((ValidationOutput) result).text.overview(withHeader);
  }

  /** A channel's features that all its samples have too. */
  private static List<String> features(
      AnalysisFile analysis, ModelLayout layout, int channel, NoticeLog notes) {
    List<String> features = new ArrayList<>(ReferenceLoading.features(analysis, layout, channel));
    for (SampleSpec sample :
        analysis.channels().get(channel).samples(analysis.sources()).values()) {
      List<String> absent =
          features.stream()
              .filter(feature -> !DerivedNtuple.of(sample.ntuple()).has(feature))
              .toList();
      if (!absent.isEmpty()) {
        notes.warn(
            "column-not-checked",
            sample.ntuple().name()
                + " has no column "
                + Names.list(absent)
                + ", which is therefore not checked.");
      }
      features.removeAll(absent);
      sample.weight().ifPresent(weight -> features.removeIf(weight::equalsIgnoreCase));
    }
    return features;
  }
}
