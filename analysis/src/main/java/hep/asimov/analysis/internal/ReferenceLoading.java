package hep.asimov.analysis.internal;

import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.formula.DerivedNtuple;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Ratio;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads an analysis's reference samples into memory, with the features worth showing. */
public final class ReferenceLoading {
  private static final int MOST_GUESSED_FEATURES = 12;

  private ReferenceLoading() {}

  public static LoadedModel withFeatures(AnalysisFile analysis) {
    return withFeatures(analysis, analysis.layout());
  }

  public static LoadedModel withFeatures(AnalysisFile analysis, ModelLayout layout) {
    Progress progress = analysis.plan().progress();
    Function<ChannelLayout, Optional<List<String>>> certain =
        channel -> certainFeatures(analysis, layout, layout.channels.indexOf(channel));
    try {
      return LoadedModel.read(
          layout,
          channel -> features(analysis, layout, layout.channels.indexOf(channel)),
          progress);
    } catch (InputException e) {
      if (layout.channels.stream()
          .allMatch(
              channel -> certain.apply(channel).isPresent() || unusedColumns(channel).isEmpty())) {
        throw e;
      }
      // A column that nobody asked for must not stop the run; a real fault shows again.
      return LoadedModel.read(
          layout, channel -> certain.apply(channel).orElse(List.of()), progress);
    }
  }

  /** Those that the file names, or else the networks' inputs, or else the first unused columns. */
  public static List<String> features(AnalysisFile analysis, ModelLayout layout, int channel) {
    return certainFeatures(analysis, layout, channel)
        .orElseGet(() -> unusedColumns(layout.channels.get(channel)));
  }

  private static Optional<List<String>> certainFeatures(
      AnalysisFile analysis, ModelLayout layout, int channel) {
    return analysis
        .channels()
        .get(channel)
        .features()
        .or(
            () ->
                Optional.of(networkInputs(layout.channels.get(channel)))
                    .filter(inputs -> !inputs.isEmpty()));
  }

  public static List<String> networkInputs(ChannelLayout channel) {
    return channel.sources().stream()
        .filter(source -> !(source.ratio() instanceof Ratio.Column))
        .flatMap(source -> source.features().stream())
        .distinct()
        .toList();
  }

  /** Not the defined ones, which may need elements that some rows lack. */
  public static List<String> storedColumns(ChannelLayout channel) {
    DerivedNtuple reference = DerivedNtuple.of(channel.channel.reference());
    return reference.columnNames().stream().filter(column -> !reference.defines(column)).toList();
  }

  private static List<String> unusedColumns(ChannelLayout channel) {
    Set<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    used.addAll(channel.features());
    channel.channel.weight().ifPresent(used::add);
    return channel.channel.reference().columnNames().stream()
        .filter(column -> !column.isEmpty() && !used.contains(column))
        .distinct()
        .limit(MOST_GUESSED_FEATURES)
        .toList();
  }
}
