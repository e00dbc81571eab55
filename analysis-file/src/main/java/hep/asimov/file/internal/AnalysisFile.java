package hep.asimov.file.internal;

import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.inference.Plan;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import java.nio.file.Path;
import java.util.List;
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
      List.of("version", "parameters", "channels", "compress", "train", "$schema");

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
    return YamlDocument.namingOddSpaces(
        file, () -> read(file, overrides, YamlDocument.load(file, overrides)));
  }

  static AnalysisFile read(Path file, List<String> overrides, Entry root) {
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
    try {
      List<Parameter> parameters = ParameterReader.read(root.get("parameters"));
      List<ChannelSpec> channels =
          channels(root, parameters.stream().map(Parameter::name).toList(), sources);
      Model model =
          root.find("channels")
              .orElse(root)
              .located(
                  () -> Model.of(parameters, channels.stream().map(ChannelSpec::channel).toList()));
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

  private static List<ChannelSpec> channels(Entry root, List<String> parameters, Sources sources) {
    if (root.find("channels").isEmpty()) {
      return List.of(ChannelSpec.read(ONLY_CHANNEL, root, parameters, sources));
    }
    CHANNEL_KEYS.forEach(
        key ->
            root.find(key)
                .ifPresent(
                    stray -> {
                      throw stray.error("with 'channels', this key belongs inside a channel");
                    }));
    return root.get("channels").keys().entrySet().stream()
        .map(
            named ->
                ChannelSpec.read(
                    named.getKey(), named.getValue().allowing(CHANNEL_KEYS), parameters, sources))
        .toList();
  }
}
