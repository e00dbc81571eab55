package hep.asimov.file.internal;

import hep.asimov.internal.train.SimulatedProcess;
import hep.asimov.internal.train.TrainingSettings;
import hep.asimov.internal.train.TrainingSettings.SimulationError;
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
import java.util.function.UnaryOperator;

/**
 * An analysis file with the key "train", some of whose channels have samples in place of ratios.
 *
 * @param standIn the file with ratios of 1, which shows before the training that the rest is sound
 * @param channels those to train, by name
 */
public record SimulationFile(
    Entry root,
    AnalysisFile standIn,
    TrainingSettings settings,
    Optional<String> eventColumn,
    Map<String, Entry> channels)
    implements AutoCloseable {
  /** The keys of a systematic that name varied events. */
  private static final List<String> VARIED = List.of("weight", "sample");

  private static final int MOST_FOLDS = 20;
  private static final int MOST_MEMBERS = 100;
  private static final int MOST_LAYERS = 20;
  private static final int MOST_UNITS = 2048;

  public static SimulationFile load(Path file, List<String> overrides) {
    return YamlDocument.namingOddSpaces(file, () -> read(file, overrides));
  }

  private static SimulationFile read(Path file, List<String> overrides) {
    Entry root = YamlDocument.load(file, overrides);
    if (!root.hasKeys() || root.find("train").isEmpty()) {
      throw root.error("the key 'train' is missing, as in train: {inputs: [pt, eta, mass]}");
    }
    Entry train =
        root.get("train")
            .allowing(
                "inputs", "layers", "folds", "members", "epochs", "simulation_error", "event");
    TrainingSettings settings = settings(train);
    Map<String, Entry> channels = new LinkedHashMap<>();
    root.find("channels")
        .map(Entry::keys)
        .orElse(Map.of(AnalysisFile.ONLY_CHANNEL, root))
        .forEach(
            (name, channel) -> {
              if (needsTraining(channel)) {
                channels.put(name, channel);
              }
            });
    if (channels.isEmpty()) {
      throw train.error("there is nothing to train: every process has a 'ratio' or 'counts'");
    }
    Entry standIn = Entries.without(root, List.of("train"));
    for (Map.Entry<String, Entry> channel : channels.entrySet()) {
      standIn = withChannel(standIn, channel.getKey(), SimulationFile::withRatiosOfOne);
    }
    return new SimulationFile(
        root,
        AnalysisFile.read(file, overrides, standIn),
        settings,
        train.find("event").map(Entry::text),
        channels);
  }

  public List<Parameter> parameters() {
    return standIn.model().parameters();
  }

  /** Reads the events of a channel's processes, and checks that its data have the inputs too. */
  public List<SimulatedProcess> processes(String channel) {
    SimulationReader reader =
        new SimulationReader(settings.inputs(), eventColumn, parameters(), standIn.sources());
    Entry entry = Objects.requireNonNull(channels.get(channel));
    List<SimulatedProcess> processes = new ArrayList<>();
    entry.get("processes").keys().forEach((name, one) -> processes.add(reader.process(name, one)));
    entry.find("observed").ifPresent(reader::checkData);
    return processes;
  }

  @Override
  public void close() {
    standIn.close();
  }

  /** A file with one channel changed, whether it lists channels or not. */
  static Entry withChannel(Entry file, String name, UnaryOperator<Entry> change) {
    return file.find("channels")
        .map(all -> file.with(List.of("channels", name), change.apply(all.get(name))))
        .orElseGet(() -> change.apply(file));
  }

  private static boolean needsTraining(Entry channel) {
    Map<String, Entry> processes = channel.get("processes").keys();
    List<Entry> bare =
        processes.values().stream()
            .filter(one -> one.find("ratio").isEmpty() && one.find("counts").isEmpty())
            .toList();
    if (!bare.isEmpty() && bare.size() < processes.size()) {
      throw bare.get(0)
          .error(
              "this process is to be trained, but another of its channel has a 'ratio' or 'counts'; a channel's processes are trained together, each from its 'sample'");
    }
    if (!bare.isEmpty() && channel.find("reference").isPresent()) {
      throw channel
          .get("reference")
          .error("the reference is pooled from the samples; remove this key");
    }
    return !bare.isEmpty();
  }

  private static Entry withRatiosOfOne(Entry channel) {
    Entry changed = channel;
    for (Map.Entry<String, Entry> named : channel.get("processes").keys().entrySet()) {
      Entry process = named.getValue().allowing("sample", "yield", "factor", "systematics");
      if (process.find("yield").isPresent() && process.find("factor").isPresent()) {
        throw process
            .get("factor")
            .error("a 'factor' multiplies the sum of the weights, so it cannot go with a 'yield'");
      }
      Entry sample = process.get("sample");
      Entry one = Entries.of("1");
      process =
          process
              .with(
                  List.of("yield"),
                  process.find("yield").or(() -> named.getValue().find("factor")).orElse(one))
              .with(List.of("ratio"), one);
      process = Entries.without(process, List.of("factor"));
      changed =
          changed
              .with(List.of("processes", named.getKey()), withoutVariedEvents(process))
              .with(List.of("reference"), sample);
    }
    return changed;
  }

  /** Each systematic that has varied events and no factors gets factors of 1. */
  static Entry withoutVariedEvents(Entry process) {
    Entry changed = process;
    for (Map.Entry<String, Entry> named :
        process.find("systematics").map(Entry::keys).orElse(Map.of()).entrySet()) {
      Entry systematic = named.getValue().allowing("weight", "sample", "yield", "interpolation");
      long varied = VARIED.stream().filter(key -> named.getValue().find(key).isPresent()).count();
      if (varied > 1) {
        throw systematic.error(
            "give either 'weight' or 'sample'; a varied sample may have a 'weight' of its own");
      }
      if (systematic.find("yield").isEmpty()) {
        if (varied == 0) {
          throw systematic.error("a systematic needs 'weight', 'sample' or 'yield'");
        }
        systematic = systematic.with(List.of("yield"), Entries.ofPairs("up", 1, "down", 1));
      }
      changed =
          changed.with(List.of("systematics", named.getKey()), Entries.without(systematic, VARIED));
    }
    return changed;
  }

  private static TrainingSettings settings(Entry train) {
    Entry inputs = train.get("inputs");
    Set<String> seen = new HashSet<>();
    for (Entry input : inputs.items()) {
      if (!seen.add(input.text())) {
        throw input.error("'" + input.text() + "' is listed twice");
      }
    }
    if (seen.isEmpty()) {
      throw inputs.error("the list names no input");
    }
    TrainingSettings defaults = TrainingSettings.of(inputs.texts());
    int folds = count(train, "folds", MOST_FOLDS, defaults.folds());
    if (folds < 2) {
      throw train.get("folds").error("it takes at least 2, so that every event can be held out");
    }
    List<Integer> layers =
        train
            .find("layers")
            .map(all -> all.items().stream().map(units -> (int) units.count(MOST_UNITS)).toList())
            .orElse(defaults.layers());
    if (layers.size() > MOST_LAYERS) {
      throw train.get("layers").error("there may be at most " + MOST_LAYERS);
    }
    return new TrainingSettings(
        defaults.inputs(),
        layers,
        folds,
        count(train, "members", MOST_MEMBERS, defaults.members()),
        count(train, "epochs", Integer.MAX_VALUE, defaults.epochs()),
        train
            .find("simulation_error")
            .map(kind -> kind.oneOf(SimulationError.values()))
            .orElse(defaults.simulationError()));
  }

  private static int count(Entry train, String key, int most, int otherwise) {
    return train.find(key).map(value -> (int) value.count(most)).orElse(otherwise);
  }
}
