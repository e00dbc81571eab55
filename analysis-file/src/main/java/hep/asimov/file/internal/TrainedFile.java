package hep.asimov.file.internal;

import hep.asimov.internal.Numbers;
import hep.asimov.internal.train.TrainedChannel;
import hep.asimov.internal.train.TrainedChannel.NoiseMode;
import hep.asimov.internal.train.TrainedChannel.TrainedProcess;
import hep.asimov.internal.train.TrainedChannel.TrainedVariation;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The ordinary analysis file that a training makes of a {@link SimulationFile}. */
public final class TrainedFile {
  /** The first line, by which a later training knows the file that it may replace. */
  public static final String MARK = "# Written by 'asimov train'.";

  /** The group of the parameters for the simulation's finite size. */
  public static final String NOISE_GROUP = "simulation";

  private static final int FACTOR_DIGITS = 8;
  private static final int NOISE_RANGE = 7;

  /** The names of a channel's files, and of its reference's column of weights. */
  public record ChannelFiles(String reference, String networks, String weight) {}

  public final Map<String, ChannelFiles> files = new LinkedHashMap<>();

  private final List<String> inputs;
  private final Path base;
  private final Set<String> taken = new HashSet<>();
  private Entry root;

  public TrainedFile(SimulationFile simulation, Map<String, TrainedChannel> channels) {
    inputs = simulation.settings().inputs();
    base = simulation.standIn().sources().base;
    root = Entries.without(simulation.root(), List.of("train", "$schema"));
    simulation.parameters().forEach(parameter -> taken.add(parameter.name()));
    taken.addAll(inputs);
    Set<String> suffixes = new HashSet<>();
    channels.forEach(
        (name, trained) -> {
          String suffix = root.find("channels").isEmpty() ? "" : "_" + unused(word(name), suffixes);
          files.put(
              name,
              new ChannelFiles(
                  "reference" + suffix + ".csv",
                  "ratios" + suffix + ".onnx",
                  unused("weight", new HashSet<>(inputs))));
          Map<String, Entry> noise = new LinkedHashMap<>();
          root =
              SimulationFile.withChannel(
                  root, name, channel -> completed(channel, name, suffix, trained, noise));
          noise.forEach(
              (key, parameter) -> root = root.with(List.of("parameters", key), parameter));
        });
  }

  /** The file as it stands in a folder, from which it finds the samples and the data. */
  public String text(Path directory) {
    return MARK
        + " Every event is judged by networks that did not train on it.\n"
        + Entries.toYaml(new PathRebasing(base, directory).file(root, files.keySet()));
  }

  private Entry completed(
      Entry channel, String name, String suffix, TrainedChannel trained, Map<String, Entry> noise) {
    ChannelFiles own = Objects.requireNonNull(files.get(name));
    Map<String, Entry> processes = new LinkedHashMap<>();
    for (TrainedProcess process : trained.processes()) {
      String key = process.simulated().name();
      Entry given = SimulationFile.withoutVariedEvents(channel.get("processes").get(key));
      Entry entry =
          Entries.ofPairs(
              "yield", process.simulated().yield(),
              "ratio", ratio(own, process.column(), TrainedChannel.REFERENCE),
              "sample", given.get("sample"));
      if (given.find("systematics").isPresent()) {
        entry = entry.with(List.of("systematics"), given.get("systematics"));
      }
      for (TrainedVariation variation : process.variations()) {
        entry = withVariation(entry, variation, own);
      }
      for (int k = 0; k < process.noise().size(); k++) {
        String parameter = unused("sim" + suffix + "_" + word(key) + "_" + (k + 1), taken);
        noise.put(parameter, noiseParameter());
        entry = entry.with(List.of("systematics", parameter), noise(process.noise().get(k), own));
      }
      processes.put(key, entry);
    }
    return channel
        .with(List.of("processes"), channel.holding(processes))
        .with(List.of("reference"), Entries.ofPairs("file", own.reference, "weight", own.weight));
  }

  private Entry withVariation(Entry process, TrainedVariation variation, ChannelFiles own) {
    Entry systematic = process.get("systematics").get(variation.parameter());
    if (!Double.isNaN(variation.yieldSignificance())) {
      systematic = systematic.with(List.of("yield"), factors(variation.up(), variation.down()));
    }
    if (variation.shapeColumn().isPresent()) {
      int up = variation.shapeColumn().get();
      systematic =
          systematic.with(
              List.of("shape"),
              Entries.ofPairs(
                  "up", ratio(own, up, TrainedChannel.REFERENCE),
                  "down", ratio(own, up + 1, TrainedChannel.REFERENCE)));
    }
    return process.with(List.of("systematics", variation.parameter()), systematic);
  }

  private static Entry noiseParameter() {
    return Entries.ofPairs(
        "value",
        0,
        "range",
        List.of(-NOISE_RANGE, NOISE_RANGE),
        "constraint",
        Entries.ofPairs("gaussian", Entries.ofPairs("sigma", 1)),
        "group",
        NOISE_GROUP);
  }

  private Entry noise(NoiseMode mode, ChannelFiles own) {
    return Entries.ofPairs(
        "yield",
        factors(mode.yieldFactor(), 1 / mode.yieldFactor()),
        "shape",
        Entries.ofPairs(
            "up", ratio(own, mode.column(), TrainedChannel.REFERENCE),
            "down", ratio(own, TrainedChannel.REFERENCE, mode.column())));
  }

  private static Entry factors(double up, double down) {
    return Entries.ofPairs(
        "up", Numbers.show(up, FACTOR_DIGITS), "down", Numbers.show(down, FACTOR_DIGITS));
  }

  private Entry ratio(ChannelFiles own, int numerator, int denominator) {
    return Entries.ofPairs(
        "onnx", own.networks,
        "inputs", inputs,
        "as", "logit",
        "numerator", numerator,
        "denominator", denominator);
  }

  /** Fit for a file's or a parameter's name. */
  private static String word(String name) {
    String word = name.replaceAll("[^A-Za-z0-9]+", "_");
    return word.substring(0, Math.min(word.length(), 60));
  }

  /** Takes a name that differs from the others by more than case. */
  private static String unused(String wanted, Collection<String> taken) {
    String name = wanted;
    while (taken.stream().anyMatch(name::equalsIgnoreCase)) {
      name += "_";
    }
    taken.add(name);
    return name;
  }
}
