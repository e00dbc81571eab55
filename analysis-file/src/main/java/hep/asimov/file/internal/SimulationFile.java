package hep.asimov.file.internal;

import hep.asimov.file.internal.AnalysisSpec.ChannelKeys;
import hep.asimov.file.internal.AnalysisSpec.ProcessKeys;
import hep.asimov.file.internal.AnalysisSpec.RatioKeys;
import hep.asimov.file.internal.AnalysisSpec.SystematicKeys;
import hep.asimov.file.internal.AnalysisSpec.TrainKeys;
import hep.asimov.file.internal.Section.Kind;
import hep.asimov.internal.train.SimulatedProcess;
import hep.asimov.internal.train.TrainingSettings;
import hep.asimov.model.Parameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * An analysis file with the key "train", some of whose channels have samples in place of ratios.
 *
 * @param standIn the file with ratios of 1, which shows before the training that the rest is sound
 * @param channels those to train, by name
 */
public record SimulationFile(
    AnalysisSpec spec,
    AnalysisFile standIn,
    TrainingSettings settings,
    Optional<String> eventColumn,
    Map<String, ChannelKeys> channels)
    implements AutoCloseable {
  private static final int MOST_LAYERS = 20;

  public static SimulationFile load(Path file, List<String> overrides) {
    return YamlDocument.namingOddSpaces(file, () -> read(file, overrides));
  }

  private static SimulationFile read(Path file, List<String> overrides) {
    AnalysisSpec spec = AnalysisSpec.read(file, overrides);
    if (!spec.entry.hasKeys() || !spec.train.isGiven()) {
      throw spec.error("the key 'train' is missing, as in train: {inputs: [pt, eta, mass]}");
    }
    TrainKeys train = spec.train.get();
    TrainingSettings settings = settings(train);
    Map<String, ChannelKeys> channels = new LinkedHashMap<>(spec.everyChannel());
    channels.values().removeIf(channel -> !needsTraining(channel));
    if (channels.isEmpty()) {
      throw train.error("there is nothing to train: every process has a 'ratio' or 'counts'");
    }
    AnalysisSpec standIn = spec.train.without();
    for (String name : channels.keySet()) {
      standIn = standIn.withChannel(name, SimulationFile::withRatiosOfOne);
    }
    return new SimulationFile(
        spec,
        AnalysisFile.of(file, overrides, standIn, Map.of()),
        settings,
        train.event.find(),
        channels);
  }

  public List<Parameter> parameters() {
    return standIn.model().parameters();
  }

  /** Reads the events of a channel's processes, and checks that its data have the inputs too. */
  public List<SimulatedProcess> processes(String channel) {
    SimulationReader reader =
        new SimulationReader(settings.inputs(), eventColumn, parameters(), standIn.sources());
    ChannelKeys keys = Objects.requireNonNull(channels.get(channel));
    List<SimulatedProcess> processes = new ArrayList<>();
    keys.processes.get().forEach((name, one) -> processes.add(reader.process(name, one)));
    keys.observed.find().ifPresent(reader::checkData);
    return processes;
  }

  @Override
  public void close() {
    standIn.close();
  }

  private static boolean needsTraining(ChannelKeys channel) {
    Map<String, ProcessKeys> processes = channel.processes.get();
    List<ProcessKeys> bare =
        processes.values().stream()
            .filter(one -> !one.ratio.isGiven() && !one.counts.isGiven())
            .toList();
    if (!bare.isEmpty() && bare.size() < processes.size()) {
      throw bare.get(0)
          .error(
              "this process is to be trained, but another of its channel has a 'ratio' or 'counts'; a channel's processes are trained together, each from its 'sample'");
    }
    if (!bare.isEmpty() && channel.reference.isGiven()) {
      throw channel.reference.error("the reference is pooled from the samples; remove this key");
    }
    return !bare.isEmpty();
  }

  private static ChannelKeys withRatiosOfOne(ChannelKeys channel) {
    ChannelKeys changed = channel;
    for (Map.Entry<String, ProcessKeys> named : channel.processes.get().entrySet()) {
      ProcessKeys given = named.getValue().checked(Kind.SIMULATED);
      if (given.yield.isGiven() && given.factor.isGiven()) {
        throw given.factor.error(
            "a 'factor' multiplies the sum of the weights, so it cannot go with a 'yield'");
      }
      ProcessKeys process =
          given.factor.isGiven()
              ? given.yield.copying(given.factor)
              : given.yield.with(given.yield.orElse("1"));
      changed =
          changed
              .reference
              .copying(given.sample)
              .withProcess(
                  named.getKey(),
                  withoutVariedEvents(process.factor.without().ratio.with(RatioKeys.ONE)));
    }
    return changed;
  }

  /** Each systematic that has varied events and no factors gets factors of 1. */
  static ProcessKeys withoutVariedEvents(ProcessKeys process) {
    ProcessKeys changed = process;
    for (Map.Entry<String, SystematicKeys> named :
        process.systematics.orElse(Map.of()).entrySet()) {
      SystematicKeys systematic = named.getValue().checked(Kind.SIMULATED);
      if (systematic.weight.isGiven() && systematic.sample.isGiven()) {
        throw systematic.error(
            "give either 'weight' or 'sample'; a varied sample may have a 'weight' of its own");
      }
      if (!systematic.yield.isGiven()) {
        if (!systematic.hasVariedEvents()) {
          throw systematic.error("a systematic needs 'weight', 'sample' or 'yield'");
        }
        systematic = systematic.withYield(1, 1);
      }
      changed =
          changed.withSystematic(named.getKey(), systematic.weight.without().sample.without());
    }
    return changed;
  }

  private static TrainingSettings settings(TrainKeys train) {
    Set<String> seen = new HashSet<>();
    for (Entry input : train.inputs.entry().items()) {
      if (!seen.add(input.text())) {
        throw input.error("'" + input.text() + "' is listed twice");
      }
    }
    if (seen.isEmpty()) {
      throw train.inputs.error("the list names no input");
    }
    TrainingSettings defaults = TrainingSettings.of(train.inputs.get());
    int folds = train.folds.map(Long::intValue).orElse(defaults.folds());
    if (folds < 2) {
      throw train.folds.error("it takes at least 2, so that every event can be held out");
    }
    List<Integer> layers =
        train
            .layers
            .map(all -> all.stream().map(Long::intValue).toList())
            .orElse(defaults.layers());
    if (layers.size() > MOST_LAYERS) {
      throw train.layers.error("there may be at most " + MOST_LAYERS);
    }
    return new TrainingSettings(
        defaults.inputs(),
        layers,
        folds,
        train.members.map(Long::intValue).orElse(defaults.members()),
        train.epochs.map(Long::intValue).orElse(defaults.epochs()),
        train.simulationError.orElse(defaults.simulationError()));
  }
}
