package hep.asimov.cli.internal;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.TrainingOptions;
import hep.asimov.analysis.TrainingResult;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.checks.Verdict;
import hep.asimov.data.Progress;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "train",
    description =
        "Train, calibrate and validate ratios on simulated samples, and write an analysis file that the other commands take. Exits with 4 if a check fails.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TrainCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "SIMULATION",
      description = "An analysis file with the key 'train', and samples in place of ratios.")
  private Path file;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "The folder for the analysis, its networks and the report (default: trained).")
  private Path directory = Path.of("trained");

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the folds, the networks and the toys (default: 1).")
  private long seed = 1;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a value of the file, as in train.members=8. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--toys",
      paramLabel = "N",
      description = "Toys of each kind in the validation (default: none).")
  private int toys;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Networks to train at once (default: all cores). The results do not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress.")
  private boolean quiet;

  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    AnalysisOptions.useThreads(threads);
    TrainingResult result;
    try (ProgressLine progress = new ProgressLine(command.commandLine().getErr())) {
      result =
          Analysis.train(
              file,
              directory,
              TrainingOptions.defaults()
                  .withSeed(seed)
                  .withOverrides(overrides.toArray(String[]::new))
                  .withValidation(ValidationOptions.defaults().withToys(toys).withSeed(seed))
                  .withProgress(quiet ? Progress.NONE : progress));
    }
    PrintWriter out = command.commandLine().getOut();
    out.println(result.summary());
    AnalysisOptions.tellWhatWasSetAside(result, out);
    out.println("Wrote the analysis, its networks and report.html to " + directory + ". Next:");
    out.println("  asimov run " + result.analysisFile());
    return result.verdict() == Verdict.FAIL ? ExitStatus.CHECK_FAILED : ExitStatus.of(result);
  }
}
