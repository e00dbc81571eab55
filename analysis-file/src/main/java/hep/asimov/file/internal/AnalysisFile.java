package hep.asimov.file.internal;

import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.workspace.Workspace;
import hep.asimov.file.internal.workspace.WorkspaceFile;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.inference.Plan;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An analysis ready to run. Closing it frees its networks.
 *
 * @param name the file's path, for messages and titles
 * @param root absent for an analysis that was put together in code
 */
public record AnalysisFile(
    String name,
    List<String> overrides,
    Model model,
    List<ChannelSpec> channels,
    Plan plan,
    Optional<CompressionGoal> compression,
    Sources sources,
    Optional<Entry> root)
    implements AutoCloseable {
  /** The name of the channel of a file that lists none. */
  public static final String ONLY_CHANNEL = "main";

  private static final int VERSION = 1;
  private static final List<String> CHANNEL_KEYS = List.of("reference", "processes", "observed");
  private static final List<String> OWN_KEYS =
      List.of("version", "workspace", "parameters", "channels", "compress", "train", "$schema");

  public static AnalysisFile of(Model model) {
    return new AnalysisFile(
        "the model",
        List.of(),
        model,
        model.channels().stream().map(ChannelSpec::of).toList(),
        Plan.DEFAULT,
        Optional.empty(),
        Sources.none(),
        Optional.empty());
  }

  public static AnalysisFile load(Path file, List<String> overrides) {
    return load(file, overrides, Map.of());
  }

  /** A sample whose "file" is a key of {@code tuples} is that tuple. */
  public static AnalysisFile load(Path file, List<String> overrides, Map<String, Ntuple> tuples) {
    if (WorkspaceFile.isWorkspace(file)) {
      return read(file, overrides, YamlDocument.naming(file, overrides), tuples);
    }
    return YamlDocument.namingOddSpaces(
        file, () -> read(file, overrides, YamlDocument.load(file, overrides), tuples));
  }

  static AnalysisFile read(Path file, List<String> overrides, Entry root) {
    return read(file, overrides, root, Map.of());
  }

  private static AnalysisFile read(
      Path file, List<String> overrides, Entry root, Map<String, Ntuple> tuples) {
    if (!root.hasKeys()) {
      throw root.error(
          "this is no analysis file, which has keys such as 'parameters' and 'processes'");
    }
    root.find("version")
        .filter(version -> version.number() != VERSION)
        .ifPresent(
            version -> {
              throw version.error(
                  "this release reads version " + VERSION + " only, not " + version.text());
            });
    root.allowing(
        Stream.of(OWN_KEYS, CHANNEL_KEYS, PlanReader.KEYS).flatMap(List::stream).toList());
    if (root.find("train").isPresent()) {
      throw root.get("train")
          .error("this file has no ratios yet; 'asimov train' makes an analysis file from it");
    }
    Sources sources = new Sources(Objects.requireNonNullElse(file.getParent(), Path.of("")));
    sources.add(file);
    sources.tuples.putAll(tuples);
    try {
      Optional<Workspace> workspace =
          root.find("workspace").map(entry -> WorkspaceFile.read(entry, sources));
      Map<String, Entry> own = ownChannels(root);
      List<Parameter> implied =
          new ArrayList<>(workspace.map(Workspace::parameters).orElse(List.of()));
      own.forEach(
          (name, entry) -> {
            if (BinnedChannel.isBinned(entry)) {
              BinnedChannel.addBinParameters(name, entry, implied);
            }
          });
      List<Parameter> parameters = ParameterReader.read(root, implied);
      List<String> names = parameters.stream().map(Parameter::name).toList();
      List<ChannelSpec> channels =
          Stream.concat(
                  workspace.stream().flatMap(read -> read.channels().stream()).map(ChannelSpec::of),
                  own.entrySet().stream()
                      .map(
                          named ->
                              ChannelSpec.read(named.getKey(), named.getValue(), names, sources)))
              .toList();
      Model bare =
          root.find("channels")
              .orElse(root)
              .located(
                  () -> Model.of(parameters, channels.stream().map(ChannelSpec::channel).toList()));
      Model model = workspace.map(read -> read.completing(bare)).orElse(bare);
      return new AnalysisFile(
          file.toString(),
          List.copyOf(overrides),
          model,
          channels,
          PlanReader.read(root, model),
          PlanReader.compression(root),
          sources,
          Optional.of(root));
    } catch (RuntimeException e) {
      sources.close();
      throw e;
    }
  }

  /** A copy that compresses its reference before a run. */
  public AnalysisFile withCompression(CompressionGoal goal) {
    return new AnalysisFile(
        name, overrides, model, channels, plan, Optional.of(goal), sources, root);
  }

  /** A copy whose plan has been changed. */
  public AnalysisFile withPlan(UnaryOperator<Plan> change) {
    return new AnalysisFile(
        name, overrides, model, channels, change.apply(plan), compression, sources, root);
  }

  @Override
  public void close() {
    sources.close();
  }

  /** Those beside a workspace's, by name. */
  private static Map<String, Entry> ownChannels(Entry root) {
    if (root.find("channels").isEmpty()) {
      boolean none =
          root.find("workspace").isPresent()
              && CHANNEL_KEYS.stream().allMatch(key -> root.find(key).isEmpty());
      return none ? Map.of() : Map.of(ONLY_CHANNEL, root);
    }
    CHANNEL_KEYS.forEach(
        key ->
            root.find(key)
                .ifPresent(
                    stray -> {
                      throw stray.error("with 'channels', this key belongs inside a channel");
                    }));
    root.get("channels").keys().values().forEach(channel -> channel.allowing(CHANNEL_KEYS));
    return root.get("channels").keys();
  }
}
