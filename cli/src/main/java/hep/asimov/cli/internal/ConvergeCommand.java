package hep.asimov.cli.internal;

import hep.asimov.checks.ConvergenceOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "converge",
    description =
        "Show how q0 and the best value settle as the reference grows, beside weighted simulation if the processes have samples.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ConvergeCommand implements Callable<Integer> {
  @Mixin private AnalysisOptions options;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "The folder for the results (default: results/converge).")
  private Path directory = Path.of("results", "converge");

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "M",
      description =
          "Reference events of each channel (default: doubling, up to all rows divided by the repetitions).")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--repetitions",
      paramLabel = "N",
      description = "Repetitions that share no event (default: 8).")
  private int repetitions = 8;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Deals the rows to the repetitions (default: 1).")
  private long seed = 1;

  @Override
  public Integer call() {
    ConvergenceOptions wanted =
        ConvergenceOptions.defaults().withSizes(sizes).withRepetitions(repetitions).withSeed(seed);
    return ExitStatus.of(options.deliver(directory, analysis -> analysis.converge(wanted)));
  }
}
