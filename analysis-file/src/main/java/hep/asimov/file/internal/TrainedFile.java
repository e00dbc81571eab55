package hep.asimov.file.internal;

import hep.asimov.file.internal.AnalysisSpec.ChannelKeys;
import hep.asimov.file.internal.AnalysisSpec.ParameterKeys;
import hep.asimov.file.internal.AnalysisSpec.ProcessKeys;
import hep.asimov.file.internal.AnalysisSpec.RatioKeys;
import hep.asimov.file.internal.AnalysisSpec.SampleKeys;
import hep.asimov.file.internal.AnalysisSpec.SystematicKeys;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.train.TrainedChannel;
import hep.asimov.internal.train.TrainedChannel.NoiseMode;
import hep.asimov.internal.train.TrainedChannel.TrainedProcess;
import hep.asimov.internal.train.TrainedChannel.TrainedVariation;
import hep.asimov.model.Ratio;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The ordinary analysis file that a training makes of a {@link SimulationFile}. */
public final class TrainedFile {
  /** The first line, by which a later training knows the file that it may replace. */
  public static final String MARK = "# Written by 'asimov train'.";

  /** The group of the parameters for the simulation's finite size. */
  public static final String NOISE_GROUP = "simulation";

  private static final int FACTOR_DIGITS = 8;
  private static final ParameterKeys NOISE =
      ParameterKeys.of(0, -7, 7).withGaussian(1).group.with(NOISE_GROUP);

  /** The names of a channel's files, and of its reference's column of weights. */
  public record ChannelFiles(String reference, String networks, String weight) {}

  public final Map<String, ChannelFiles> files = new LinkedHashMap<>();

  private final List<String> inputs;
  private final SimulationFile simulation;
  private final Map<String, TrainedChannel> channels;

  /** What sets a channel's files and parameters apart from the others'. */
  private final Map<String, String> suffixes = new HashMap<>();

  public TrainedFile(SimulationFile simulation, Map<String, TrainedChannel> channels) {
    this.simulation = simulation;
    this.channels = channels;
    inputs = simulation.settings().inputs();
    Map<String, String> words = PlainNames.of(channels.keySet(), TrainedFile::word);
    for (String name : channels.keySet()) {
      String suffix = simulation.spec().channels.isGiven() ? "_" + words.get(name) : "";
      suffixes.put(name, suffix);
      files.put(
          name,
          new ChannelFiles(
              "reference" + suffix + ".csv",
              "ratios" + suffix + ".onnx",
              unused("weight", new HashSet<>(inputs))));
    }
  }

  /** The file as it stands in a folder, from which it finds the samples and the data. */
  public String text(Path directory) {
    AnalysisSpec spec =
        simulation
            .spec()
            .train
            .without()
            .schema
            .without()
            .withFileNames(new PathRebasing(simulation.standIn().sources().base, directory));
    List<String> taken = new ArrayList<>(inputs);
    simulation.parameters().forEach(parameter -> taken.add(parameter.name()));
    int given = taken.size();
    for (String name : channels.keySet()) {
      spec = spec.withChannel(name, channel -> completed(channel, name, taken));
    }
    for (String noise : taken.subList(given, taken.size())) {
      spec = spec.withParameter(noise, NOISE);
    }
    return MARK + " Every event is judged by networks that did not train on it.\n" + spec.text();
  }

  /** The names of the channel's noise parameters are added to {@code taken}. */
  private ChannelKeys completed(ChannelKeys channel, String name, List<String> taken) {
    ChannelFiles own = Objects.requireNonNull(files.get(name));
    Map<String, String> words = PlainNames.of(channel.processes.get().keySet(), TrainedFile::word);
    Map<String, ProcessKeys> processes = new LinkedHashMap<>();
    for (TrainedProcess process : Objects.requireNonNull(channels.get(name)).processes()) {
      String key = process.simulated().name();
      ProcessKeys given =
          SimulationFile.withoutVariedEvents(
              Objects.requireNonNull(channel.processes.get().get(key)));
      ProcessKeys keys =
          ProcessKeys.EMPTY
              .yield
              .with(process.simulated().yield().toString())
              .ratio
              .with(ratio(own, process.column(), TrainedChannel.REFERENCE))
              .sample
              .copying(given.sample)
              .systematics
              .with(given.systematics.find().orElse(null));
      for (TrainedVariation variation : process.variations()) {
        keys = withVariation(keys, variation, own);
      }
      for (int k = 0; k < process.noise().size(); k++) {
        keys =
            keys.withSystematic(
                unused("sim" + suffixes.get(name) + "_" + words.get(key) + "_" + (k + 1), taken),
                noise(process.noise().get(k), own));
      }
      processes.put(key, keys);
    }
    return channel
        .processes
        .with(processes)
        .reference
        .with(
            SampleKeys.EMPTY
                .file
                .with(List.of(new FileName(own.reference)))
                .weight
                .with(own.weight));
  }

  private ProcessKeys withVariation(
      ProcessKeys process, TrainedVariation variation, ChannelFiles own) {
    SystematicKeys systematic =
        Objects.requireNonNull(process.systematics.get().get(variation.parameter()));
    if (!Double.isNaN(variation.yieldSignificance())) {
      systematic = systematic.withYield(rounded(variation.up()), rounded(variation.down()));
    }
    if (variation.shapeColumn().isPresent()) {
      int up = variation.shapeColumn().get();
      systematic =
          systematic.withShape(
              ratio(own, up, TrainedChannel.REFERENCE),
              ratio(own, up + 1, TrainedChannel.REFERENCE));
    }
    return process.withSystematic(variation.parameter(), systematic);
  }

  private SystematicKeys noise(NoiseMode mode, ChannelFiles own) {
    return SystematicKeys.EMPTY
        .withYield(rounded(mode.yieldFactor()), rounded(1 / mode.yieldFactor()))
        .withShape(
            ratio(own, mode.column(), TrainedChannel.REFERENCE),
            ratio(own, TrainedChannel.REFERENCE, mode.column()));
  }

  private static double rounded(double factor) {
    return Double.isFinite(factor)
        ? Double.parseDouble(Numbers.show(factor, FACTOR_DIGITS))
        : factor;
  }

  private RatioKeys ratio(ChannelFiles own, int numerator, int denominator) {
    return RatioKeys.ofNetworks(List.of(new FileName(own.networks)), inputs, Ratio.Form.LOGIT)
        .numerator
        .with(String.valueOf(numerator))
        .denominator
        .with(String.valueOf(denominator));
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
