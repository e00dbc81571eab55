package hep.asimov.cli.internal;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description =
        "Fit the Asimov sample, and the data if there are any. Writes result.json, result.aida and report.html.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
  @Mixin private AnalysisOptions options;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "The folder for the results (default: results).")
  private Path directory = Path.of("results");

  @Option(
      names = "--write-sample",
      description = "Put the Asimov sample in result.aida even if it has more than 20,000 events.")
  private boolean wholeSample;

  @Override
  public Integer call() {
    return ExitStatus.of(
        options.deliver(
            directory,
            analysis -> {
              // The launcher sets this. Within another program, the kernels may have more to do.
              if (System.getProperty("asimov.home") != null) {
                analysis.tuneForOneRun();
              }
              return analysis.withWholeSample(wholeSample).run();
            }));
  }
}
