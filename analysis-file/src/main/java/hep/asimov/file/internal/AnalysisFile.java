package hep.asimov.file.internal;

import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.AnalysisSpec.ChannelKeys;
import hep.asimov.file.internal.workspace.Workspace;
import hep.asimov.file.internal.workspace.WorkspaceFile;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.layout.ModelLayout;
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
import org.jspecify.annotations.Nullable;

/**
 * An analysis ready to run. Closing it frees its networks.
 *
 * @param name the file's path, for messages and titles
 * @param spec absent for an analysis that was put together in code
 */
public record AnalysisFile(
    String name,
    List<String> overrides,
    Model model,
    List<ChannelSpec> channels,
    Plan plan,
    Optional<CompressionGoal> compression,
    Sources sources,
    Optional<AnalysisSpec> spec)
    implements AutoCloseable {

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
    return load(file, overrides, Map.of(), null);
  }

  /**
   * A sample whose "file" is a key of {@code tuples} is that tuple.
   *
   * @param title what errors name in place of the file and its lines, if the user never sees it
   */
  public static AnalysisFile load(
      Path file, List<String> overrides, Map<String, Ntuple> tuples, @Nullable String title) {
    if (WorkspaceFile.isWorkspace(file)) {
      return of(file, overrides, new AnalysisSpec(YamlDocument.naming(file, overrides)), tuples);
    }
    return title != null
        ? of(file, overrides, new AnalysisSpec(YamlDocument.titled(file, overrides, title)), tuples)
        : YamlDocument.namingOddSpaces(
            file, () -> of(file, overrides, AnalysisSpec.read(file, overrides), tuples));
  }

  static AnalysisFile of(
      Path file, List<String> overrides, AnalysisSpec spec, Map<String, Ntuple> tuples) {
    if (!spec.entry.hasKeys()) {
      throw spec.error(
          "this is no analysis file, which has keys such as 'parameters' and 'processes'");
    }
    if (spec.version.orElse(AnalysisSpec.VERSION) != AnalysisSpec.VERSION) {
      throw spec.version.error(
          "this release reads version "
              + (int) AnalysisSpec.VERSION
              + " only, not "
              + spec.version.entry().text());
    }
    if (spec.checked().train.isGiven()) {
      throw spec.train.error(
          "this file has no ratios yet; 'asimov train' makes an analysis file from it");
    }
    Sources sources = new Sources(Objects.requireNonNullElse(file.getParent(), Path.of("")));
    sources.add(file);
    sources.tuples.putAll(tuples);
    try {
      Optional<Workspace> workspace =
          spec.workspace.find().map(keys -> WorkspaceFile.read(keys, sources));
      Map<String, ChannelKeys> own = ownChannels(spec);
      List<Parameter> implied =
          new ArrayList<>(workspace.map(Workspace::parameters).orElse(List.of()));
      own.forEach(
          (name, keys) -> {
            if (BinnedChannel.isBinned(keys)) {
              BinnedChannel.addBinParameters(name, keys, implied);
            }
          });
      List<Parameter> parameters = ParameterReader.read(spec, implied);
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
          (spec.channels.isGiven() ? spec.channels.entry() : spec.entry)
              .located(
                  () -> Model.of(parameters, channels.stream().map(ChannelSpec::channel).toList()));
      Model model =
          ParameterReader.correlated(
              spec, workspace.map(read -> read.completing(bare)).orElse(bare));
      return new AnalysisFile(
          file.toString(),
          List.copyOf(overrides),
          model,
          channels,
          PlanReader.read(spec, model),
          PlanReader.compression(spec),
          sources,
          Optional.of(spec));
    } catch (RuntimeException e) {
      sources.close();
      throw e;
    }
  }

  /** The model, laid out for the plan's strategy. */
  public ModelLayout layout() {
    return plan.layout(model);
  }

  /** A copy that compresses its reference before a run. */
  public AnalysisFile withCompression(CompressionGoal goal) {
    return new AnalysisFile(
        name, overrides, model, channels, plan, Optional.of(goal), sources, spec);
  }

  /** A copy whose plan has been changed. */
  public AnalysisFile withPlan(UnaryOperator<Plan> change) {
    return new AnalysisFile(
        name, overrides, model, channels, change.apply(plan), compression, sources, spec);
  }

  @Override
  public void close() {
    sources.close();
  }

  /** Those beside a workspace's, by name. */
  private static Map<String, ChannelKeys> ownChannels(AnalysisSpec spec) {
    Optional<Section<AnalysisSpec>.Key<?>> atTheTop =
        Stream.<Section<AnalysisSpec>.Key<?>>of(spec.reference, spec.processes, spec.observed)
            .filter(key -> key.isGiven())
            .findFirst();
    if (spec.channels.isGiven() && atTheTop.isPresent()) {
      throw atTheTop.get().error("with 'channels', this key belongs inside a channel");
    }
    return spec.workspace.isGiven() && !spec.channels.isGiven() && atTheTop.isEmpty()
        ? Map.of()
        : spec.everyChannel();
  }
}
