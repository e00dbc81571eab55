package hep.asimov.analysis.internal.train;

import hep.asimov.analysis.Provenance;
import hep.asimov.analysis.TrainingOptions;
import hep.asimov.analysis.TrainingResult;
import hep.asimov.analysis.ValidationResult;
import hep.asimov.analysis.internal.output.Provenances;
import hep.asimov.analysis.internal.output.ResultFiles;
import hep.asimov.analysis.internal.validate.ValidationJob;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.SimulationFile;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.train.ChannelTraining;
import hep.asimov.internal.train.SimulatedProcess;
import hep.asimov.internal.train.TrainedChannel;
import hep.asimov.internal.train.network.TrainingEngine;
import hep.asimov.report.internal.OutputFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads the simulation, trains each channel, validates the whole and writes the folder. */
public final class TrainingJob {
  private TrainingJob() {}

  public static TrainingResult run(Path file, Path directory, TrainingOptions options) {

    try (SimulationFile simulation = SimulationFile.load(file, options.overrides())) {
      Map<String, List<SimulatedProcess>> processes = new LinkedHashMap<>();
      for (String channel : simulation.channels().keySet()) {
        options.progress().update("reading the samples of " + channel, 0, 0);
        processes.put(channel, simulation.processes(channel));
      }
      List<Path> inputs = simulation.standIn().sources().filesToKeep();
      TrainedFolder.check(directory, inputs);
      ResultFiles.check(directory, inputs);
      TrainingEngine engine = TrainingModule.engine();
      NoticeLog notes = new NoticeLog();
      Map<String, TrainedChannel> channels = train(simulation, processes, engine, options, notes);
      TrainedFolder folder = new TrainedFolder(simulation, channels, engine);
      Optional<ValidationResult> validation = validate(folder, options, notes);
      TrainingResult result =
          new TrainingOutput(
              simulation.standIn(),
              provenance(simulation, engine),
              notes,
              new TrainingFindings(
                  simulation.settings(),
                  options.seed(),
                  simulation.parameters().stream()
                      .filter(one -> one.isPoi())
                      .findFirst()
                      .orElseThrow()
                      .name(),
                  channels,
                  validation),
              folder,
              directory);
      options.progress().update("writing " + directory, 0, 0);
      Cancellation.check();
      result.write(directory);
      return result;
    }
  }

  /** Every channel is checked before any is trained. */
  private static Map<String, TrainedChannel> train(
      SimulationFile simulation,
      Map<String, List<SimulatedProcess>> processes,
      TrainingEngine engine,
      TrainingOptions options,
      NoticeLog notes) {
    Map<String, Supplier<TrainedChannel>> ready = new LinkedHashMap<>();
    simulation
        .channels()
        .forEach(
            (name, keys) -> {
              NoticeLog own = new NoticeLog();
              ChannelTraining training =
                  keys.located(
                      () ->
                          new ChannelTraining(
                              name,
                              Objects.requireNonNull(processes.get(name)),
                              simulation.parameters(),
                              simulation.settings(),
                              engine,
                              options.seed(),
                              options.progress(),
                              own));
              ready.put(
                  name,
                  () -> {
                    TrainedChannel trained = keys.located(training::train);
                    own.notices()
                        .forEach(
                            notice ->
                                notes.add(
                                    processes.size() > 1 ? notice.withChannel(name) : notice));
                    return trained;
                  });
            });
    Map<String, TrainedChannel> channels = new LinkedHashMap<>();
    ready.forEach((name, training) -> channels.put(name, training.get()));
    return channels;
  }

  /** On the very files that the user gets, in a temporary folder. */
  private static Optional<ValidationResult> validate(
      TrainedFolder folder, TrainingOptions options, NoticeLog notes) {
    options.progress().update("validating", 0, 0);
    Path trial;
    try {
      trial = Files.createTempDirectory("asimov-train");
    } catch (IOException e) {
      notes.fail(
          "not-validated", "The networks were not validated, for want of a temporary folder: " + e);
      return Optional.empty();
    }
    trial.toFile().deleteOnExit();
    try {
      folder
          .addTo(new OutputFiles(List.of()), trial)
          .write()
          .forEach(file -> file.toFile().deleteOnExit());
      try (AnalysisFile analysis = folder.open(trial)) {
        ValidationResult result =
            ValidationJob.of(
                analysis.withPlan(plan -> plan.withProgress(options.progress())),
                options.validation());
        notes.addAll(result.notices());
        if (result.hasFailedFit()) {
          notes.fail("validation-fit-failed", "A fit of the validation failed.");
        }
        return Optional.of(result);
      }
    } catch (InputException e) {
      // The networks may have taken hours, and are kept.
      notes.fail("not-validated", "The trained analysis could not be validated: " + e.getMessage());
      return Optional.empty();
    } finally {
      for (File file : Objects.requireNonNullElse(trial.toFile().listFiles(), new File[0])) {
        file.delete();
      }
      trial.toFile().delete();
    }
  }

  private static Provenance provenance(SimulationFile simulation, TrainingEngine engine) {
    Provenance plain = Provenances.of(simulation.standIn());
    Map<String, String> versions = new LinkedHashMap<>(plain.versions());
    versions.putAll(engine.versions());
    return new Provenance(
        plain.analysis(),
        plain.overrides(),
        plain.inputs(),
        plain.minimizer(),
        plain.kernels(),
        versions,
        plain.strategy());
  }
}
