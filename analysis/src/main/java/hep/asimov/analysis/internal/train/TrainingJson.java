package hep.asimov.analysis.internal.train;

import hep.asimov.analysis.internal.output.Json;
import hep.asimov.file.internal.TrainedFile;
import hep.asimov.internal.train.NetworkGain;
import hep.asimov.internal.train.Sensitivity;
import hep.asimov.internal.train.SimulatedSample;
import hep.asimov.internal.train.TrainedChannel;
import hep.asimov.internal.train.TrainedChannel.TrainedProcess;
import hep.asimov.internal.train.TrainedChannel.TrainedVariation;
import hep.asimov.internal.train.TrainingSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A training's fields in result.json. */
final class TrainingJson {
  private TrainingJson() {}

  static Map<String, Object> training(TrainingFindings findings, TrainedFile file) {
    TrainingSettings settings = findings.settings();
    Map<String, Object> channels = new LinkedHashMap<>();
    findings
        .channels()
        .forEach(
            (name, channel) ->
                channels.put(
                    name,
                    channel(
                        channel, Objects.requireNonNull(file.files.get(name)), settings.inputs())));
    return Json.object(
        "inputs", settings.inputs(),
        "layers", settings.layers(),
        "folds", settings.folds(),
        "members", settings.members(),
        "epochs", settings.epochs(),
        "simulation_error", settings.simulationError().name().toLowerCase(Locale.ROOT),
        "parameter", findings.parameter(),
        "channels", channels);
  }

  private static Map<String, Object> channel(
      TrainedChannel channel, TrainedFile.ChannelFiles files, List<String> inputs) {
    Map<String, Object> processes = new LinkedHashMap<>();
    channel.processes().forEach(one -> processes.put(one.simulated().name(), process(one)));
    return Json.object(
        "reference", files.reference(),
        "networks", files.networks(),
        "columns", channel.columns(),
        "processes", processes,
        "sensitivity", channel.gain().map(gain -> gain(gain, inputs)).orElse(null));
  }

  private static Map<String, Object> process(TrainedProcess process) {
    SimulatedSample sample = process.simulated().sample();
    Map<String, Object> systematics = new LinkedHashMap<>();
    process.variations().forEach(one -> systematics.put(one.parameter(), variation(one)));
    return Json.object(
        "events", sample.rows(),
        "effective_size", sample.effectiveSize(),
        "sum_of_weights", sample.sumOfWeights(),
        "yield", process.simulated().yield().toString(),
        "noise_parameters", process.noise().size(),
        "systematics", systematics);
  }

  private static Map<String, Object> variation(TrainedVariation variation) {
    boolean measured = !Double.isNaN(variation.yieldSignificance());
    return Json.object(
        "yield",
        measured
            ? Json.object(
                "up", variation.up(),
                "down", variation.down(),
                "significance", variation.yieldSignificance())
            : null,
        "shape",
        Json.object(
            "kept", variation.shapeColumn().isPresent(),
            "significance", variation.shapeSignificance()));
  }

  private static Map<String, Object> gain(NetworkGain gain, List<String> inputs) {
    Map<String, Object> histograms = new LinkedHashMap<>();
    for (int j = 0; j < inputs.size(); j++) {
      histograms.put(inputs.get(j), sensitivity(gain.inputs().get(j)));
    }
    return Json.object(
        "networks", sensitivity(gain.networks()),
        "uncalibrated", sensitivity(gain.uncalibrated()),
        "held_out", sensitivity(gain.heldOut()),
        "counting", sensitivity(gain.counting()),
        "best_input", inputs.get(gain.bestInput()),
        "inputs", histograms);
  }

  private static Map<String, Object> sensitivity(Sensitivity one) {
    return Json.object("significance", one.significance(), "error", one.error());
  }
}
