package hep.asimov.cli.internal;

import hep.asimov.analysis.ValidationResult;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.checks.Verdict;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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

  @Override
  public Integer call() {
    ValidationOptions settings = new ValidationOptions(tolerance, maxBias, toys, seed);
    ValidationResult result = options.deliver(directory, analysis -> analysis.validate(settings));
    return result.verdict() == Verdict.FAIL ? ExitStatus.CHECK_FAILED : ExitStatus.of(result);
  }
}
