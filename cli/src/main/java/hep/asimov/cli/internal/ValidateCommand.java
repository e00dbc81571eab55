package hep.asimov.cli.internal;

import hep.asimov.analysis.internal.output.ResultFiles;
import hep.asimov.analysis.internal.validate.Validation;
import hep.asimov.analysis.internal.validate.ValidationSettings;
import hep.asimov.analysis.internal.validate.Verdict;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "validate",
    description =
        "Check the ratios against the processes' simulated samples, and give a verdict for each check. Exits with 4 if one fails.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ValidateCommand implements Callable<Integer> {
  @Mixin private AnalysisOptions options;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "The folder for the results (default: results/validate).")
  private Path directory = Path.of("results", "validate");

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The relative deviation allowed of a density (default: 0.02).")
  private double tolerance = 0.02;

  @Option(
      names = "--max-bias",
      paramLabel = "B",
      description = "The bias allowed of the best value, in standard deviations (default: 0.3).")
  private double maxBias = 0.3;

  @Option(
      names = "--toys",
      paramLabel = "N",
      description =
          "Toys from the model, and as many from the samples (default: 2000; 0 for none).")
  private int toys = 2000;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of the toys (default: 1).")
  private long seed = 1;

  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    ValidationSettings settings = new ValidationSettings(tolerance, maxBias, toys, seed);
    return options
        .with(
            analysis -> {
              ResultFiles.check(directory, analysis.sources().files());
              Validation validation = Validation.of(analysis, settings);
              return new StudyEnd(
                  validation.output(),
                  validation.verdict() == Verdict.FAIL
                      ? Main.CHECK_FAILED
                      : validation.hasFailedFit() ? Main.FIT_FAILED : 0);
            })
        .deliver(command, directory);
  }
}
