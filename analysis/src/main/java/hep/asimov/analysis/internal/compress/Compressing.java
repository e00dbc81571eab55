package hep.asimov.analysis.internal.compress;

import hep.asimov.aida.internal.AidaNames;
import hep.asimov.analysis.CompressedSample;
import hep.asimov.analysis.internal.ReferenceLoading;
import hep.asimov.analysis.internal.output.NtupleWriter;
import hep.asimov.analysis.internal.output.Provenances;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Notice;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.ChannelSpec;
import hep.asimov.file.internal.PlainNames;
import hep.asimov.file.internal.SampleSpec;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.compress.ChosenEvents;
import hep.asimov.internal.compress.CompressionAccuracy;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.compress.Compressor;
import hep.asimov.internal.compress.ParentSample;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Channel;
import hep.asimov.report.Report;
import hep.asimov.report.internal.OutputFiles;
import hep.asimov.report.internal.OwnFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compresses an analysis's reference samples, and holds what came of it. */
public final class Compressing implements CompressedSample {
  private static final String WEIGHT = "weight";
  private static final int MOST_CARRIED = 200;

  public final LoadedModel model;
  public final Certificate certificate;

  private final AnalysisFile analysis;
  private final CompressionGoal goal;
  private final ChosenEvents compressed;
  private final List<Events> chosen;
  private final List<Notice> remoteNotices;

  /** From parents that are kept elsewhere, one for each channel of the layout. */
  public Compressing(
      AnalysisFile analysis, ModelLayout layout, List<ParentSample> parents, CompressionGoal goal) {
    this.analysis = analysis;
    this.goal = goal;
    compressed =
        new Compressor(layout, parents, goal, analysis.plan().progress()).run(analysis.plan());
    chosen = compressed.channels();
    remoteNotices =
        parents.stream().flatMap(parent -> parent.notices().stream()).distinct().toList();
    model = LoadedModel.of(layout, chosen);
    certificate = Certificate.of(compressed, model.asimov());
  }

  public static Compressing of(AnalysisFile analysis, CompressionGoal goal) {
    ModelLayout layout = layout(analysis);
    long memory = Runtime.getRuntime().maxMemory() / 3 / layout.channels.size();
    List<ReplayedSample> parents =
        IntStream.range(0, layout.channels.size())
            .mapToObj(
                c ->
                    new ReplayedSample(
                        layout.channels.get(c),
                        carried(analysis, layout, c),
                        memory,
                        analysis.plan().progress()))
            .toList();
    try {
      return new Compressing(analysis, layout, List.copyOf(parents), goal);
    } finally {
      parents.forEach(ReplayedSample::close);
    }
  }

  /** The layout of an analysis that can be compressed. */
  public static ModelLayout layout(AnalysisFile analysis) {
    ModelLayout layout = analysis.layout();
    for (int c = 0; c < layout.channels.size(); c++) {
      ChannelLayout channel = layout.channels.get(c);
      if (analysis.channels().get(c).isCompressed()) {
        throw new InputException(
            channel.channel.reference().name()
                + ": this sample is already compressed; start from its parent");
      }
      if (channel.features().stream().anyMatch(feature -> isWeight(feature, channel))) {
        throw new InputException(
            channel.channel.reference().name()
                + ": a ratio reads a column of weights, which a compressed sample replaces by its own; rename that column");
      }
    }
    return layout;
  }

  /**
   * The columns of the chosen rows: those that the ratios read, and the named or the other ones.
   */
  public static List<String> carried(AnalysisFile analysis, ModelLayout layout, int channel) {
    ChannelLayout own = layout.channels.get(channel);
    Set<String> needed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    needed.addAll(own.features());
    Stream<String> others =
        analysis
            .channels()
            .get(channel)
            .features()
            .orElseGet(() -> ReferenceLoading.storedColumns(own))
            .stream()
            .filter(
                column -> !column.isEmpty() && !needed.contains(column) && !isWeight(column, own));
    return Stream.concat(others.limit(MOST_CARRIED), own.features().stream()).distinct().toList();
  }

  /** Refuses a bad name before the work is done. */
  public static void check(AnalysisFile analysis, Path file) {
    destinations(analysis, file).values().forEach(outputs(analysis)::check);
    outputs(analysis).check(reportBeside(file));
    OwnFiles.requirePage(reportBeside(file));
  }

  @Override
  public long points() {
    return IntStream.range(0, chosen.size())
        .filter(c -> model.layout.channels.get(c).referenceKind.isRandom())
        .mapToLong(c -> chosen.get(c).rows())
        .sum();
  }

  @Override
  public double error() {
    return certificate.accuracy().profile();
  }

  @Override
  public List<Notice> notices() {
    Stream<Notice> missed =
        goal.isMetBy(certificate.accuracy())
            ? Stream.empty()
            : Stream.of(
                Notice.warning(
                    "compression-tolerance-missed",
                    "The tolerance "
                        + Numbers.show(goal.tolerance())
                        + " was not met: the error on t is "
                        + Numbers.show(error(), 2)
                        + " with "
                        + points()
                        + " points."));
    return Stream.of(
            missed,
            certificate.cautions().stream(),
            model.layout.ratioNotices().stream(),
            remoteNotices.stream())
        .flatMap(some -> some)
        .toList();
  }

  @Override
  public boolean meetsGoal() {
    return goal.isMetBy(certificate.accuracy());
  }

  @Override
  public String summary() {
    CompressionAccuracy accuracy = certificate.accuracy();
    StringBuilder text =
        new StringBuilder(
            "Chose " + points() + " of " + certificate.events() + " reference events.\n");
    text.append("Largest error against the whole sample, at points not used to choose them:\n");
    text.append(
        "  profile t "
            + Numbers.show(accuracy.profile(), 2)
            + "; errors "
            + Numbers.show(accuracy.errors(), 2)
            + " (relative); correlations "
            + Numbers.show(accuracy.correlations(), 2)
            + "\n");
    text.append(
        "Made for: "
            + certificate.regions().stream()
                .map(CompressedUse::describe)
                .collect(Collectors.joining("; "))
            + "\n");
    String poi = model.layout.names.get(analysis.plan().profiled(model.layout)[0]);
    text.append(
        "The whole sample's integration error on q0, which remains: "
            + Rounding.digits(
                certificate.integrationError(
                    poi, model.layout.parameters.get(model.layout.indexOf(poi)).nullValue()),
                2)
            + "\n");
    warnings().forEach(warning -> text.append("Warning: " + warning + "\n"));
    return text.toString();
  }

  @Override
  public Report report() {
    Map<String, Events> channels = new LinkedHashMap<>();
    for (int c = 0; c < chosen.size(); c++) {
      Channel channel = model.layout.channels.get(c).channel;
      if (!channel.isBinned()) {
        channels.put(channel.name(), chosen.get(c));
      }
    }
    return Provenances.appended(
        new CompressionReport(compressed, certificate, goal)
            .page(analysis.name(), channels, warnings()),
        Provenances.of(analysis),
        Map.of());
  }

  @Override
  public List<Path> write(Path file) {
    return ntuples(file).write();
  }

  @Override
  public List<Path> writeWithReport(Path file) {
    OwnFiles.requirePage(reportBeside(file));
    return ntuples(file).add(reportBeside(file), OutputFiles.text(report().page())).write();
  }

  private static Path reportBeside(Path file) {
    String name = String.valueOf(file.getFileName());
    return file.resolveSibling(
        name.substring(0, name.length() - NtupleWriter.extension(file).length()) + ".report.html");
  }

  private OutputFiles ntuples(Path file) {
    OutputFiles files = outputs(analysis);
    String record = CertificateText.write(certificate);
    destinations(analysis, file)
        .forEach(
            (channel, path) ->
                files.add(
                    path,
                    NtupleWriter.of(
                        path,
                        tuplePath(channel),
                        "Compressed reference sample",
                        annotations(channel, record),
                        columns(channel))));
    return files;
  }

  private Map<String, String> annotations(int channel, String record) {
    Map<String, String> annotations = new LinkedHashMap<>(Map.of(ChannelSpec.COMPRESSED, record));
    analysis
        .channels()
        .get(channel)
        .keys()
        .flatMap(keys -> keys.reference.find())
        .ifPresent(
            reference -> annotations.put(SampleSpec.FORMULAS, SampleSpec.formulas(reference)));
    return annotations;
  }

  private static OutputFiles outputs(AnalysisFile analysis) {
    return new OutputFiles(analysis.sources().filesToKeep());
  }

  /** The parent's, so that an analysis file need only change the file's name. */
  private String tuplePath(int channel) {
    String tuple =
        analysis
            .channels()
            .get(channel)
            .keys()
            .flatMap(keys -> keys.reference.find())
            .flatMap(reference -> reference.tuple.find())
            .orElse("/reference/events");
    return Arrays.stream(tuple.split("/"))
        .filter(part -> !part.isEmpty())
        .map(AidaNames::segment)
        .collect(Collectors.joining("/", "/", ""));
  }

  /** The parent's column of weights gets the new ones too, for the same reason. */
  private Columns columns(int channel) {
    Events events = chosen.get(channel);
    Columns weighted = events.columns.with(WEIGHT, events.weights);
    return model
        .layout
        .channels
        .get(channel)
        .channel
        .weight()
        .filter(name -> !name.equalsIgnoreCase(WEIGHT))
        .map(name -> weighted.with(name, events.weights))
        .orElse(weighted);
  }

  private static boolean isWeight(String column, ChannelLayout channel) {
    return column.equalsIgnoreCase(WEIGHT)
        || channel.channel.weight().filter(column::equalsIgnoreCase).isPresent();
  }

  /** With several channels, each one's name goes before the extension. */
  private static Map<Integer, Path> destinations(AnalysisFile analysis, Path file) {
    List<Channel> channels = analysis.model().channels();
    int[] drawn =
        IntStream.range(0, channels.size()).filter(c -> !channels.get(c).isBinned()).toArray();
    Map<String, String> labels =
        PlainNames.of(
            IntStream.of(drawn).mapToObj(c -> channels.get(c).name()).toList(),
            channel -> AidaNames.columns(List.of(channel)).get(0).replaceAll("[^\\w-]", "_"));
    String extension = NtupleWriter.extension(file);
    String name = String.valueOf(file.getFileName());
    Map<Integer, Path> paths = new LinkedHashMap<>();
    for (int c : drawn) {
      paths.put(
          c,
          drawn.length == 1
              ? file
              : file.resolveSibling(
                  name.substring(0, name.length() - extension.length())
                      + "."
                      + labels.get(channels.get(c).name())
                      + extension));
    }
    return paths;
  }
}
