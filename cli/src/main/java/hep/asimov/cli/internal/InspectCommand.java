package hep.asimov.cli.internal;

import hep.asimov.analysis.Asimov;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description =
        "List an ntuple file's tuples and columns, an ONNX file's inputs and outputs, or a workspace's channels and parameters.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InspectCommand implements Runnable {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "An AIDA, CSV, HDF5, NumPy, Parquet, ROOT or ONNX file, a Parquet folder, a workspace or a patch set.")
  private List<Path> files;

  @Spec private CommandSpec command;

  @Override
  public void run() {
    for (Path file : files) {
      command.commandLine().getOut().println(Asimov.describe(file));
    }
  }
}
