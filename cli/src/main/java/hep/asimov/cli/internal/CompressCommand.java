package hep.asimov.cli.internal;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.CompressedSample;
import hep.asimov.data.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "compress",
    description =
        "Choose a few reference events and weights that give the whole sample's expected results.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompressCommand implements Callable<Integer> {
  @Mixin private AnalysisOptions options;

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "FILE",
      description = "The ntuple to write: .aida or .csv. NAME.report.html comes beside it.")
  private Path file;

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "Keep at most N events of each channel.")
  private @Nullable Integer points;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "Keep as many as it takes to give t within T (default: the file's key compress, or 0.001).")
  private @Nullable Double tolerance;

  @Mixin private MasterOption master;
  @Spec private CommandSpec command;

  @Override
  public Integer call() {
    if (points != null && tolerance != null) {
      throw new InputException("give --points or --tolerance, not both");
    }
    CompressedSample compressed =
        options.with(
            analysis -> {
              Analysis aimed =
                  points != null
                      ? analysis.withCompressionToPoints(points)
                      : tolerance != null
                          ? analysis.withCompressionToTolerance(tolerance)
                          : analysis;
              aimed.checkCompressedOutput(file);
              return master.applyTo(aimed).compress();
            });
    PrintWriter out = command.commandLine().getOut();
    out.println(compressed.summary());
    compressed.writeWithReport(file).forEach(written -> out.println("Wrote " + written));
    return compressed.meetsGoal() ? 0 : ExitStatus.FIT_FAILED;
  }
}
