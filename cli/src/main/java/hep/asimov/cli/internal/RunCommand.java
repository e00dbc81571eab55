package hep.asimov.cli.internal;

import hep.asimov.analysis.Result;
import hep.asimov.analysis.internal.Run;
import hep.asimov.analysis.internal.output.ResultFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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

  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    Result result =
        options.with(
            analysis -> {
              ResultFiles.check(directory, analysis.sources().files());
              return Run.of(analysis, wholeSample);
            });
    PrintWriter out = command.commandLine().getOut();
    // First, so that the numbers are not lost if the disk is full.
    out.println(result.summary());
    result.write(directory);
    out.println("Wrote result.json, result.aida and report.html to " + directory);
    return result.hasFailedFit() ? Main.FIT_FAILED : 0;
  }
}
