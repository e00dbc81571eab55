package hep.asimov.cli.internal;

import hep.asimov.analysis.Asimov;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "init",
    description =
        "Write a commented analysis file to start from, and beside it a JSON Schema for editors.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InitCommand implements Runnable {
  @Parameters(
      paramLabel = "NTUPLE",
      description = "The reference events: an AIDA, CSV, HDF5, NumPy, Parquet or ROOT file.")
  private Path ntuple;

  @Option(
      names = "--tuple",
      paramLabel = "NAME",
      description = "The tuple or tree, where the file has several.")
  private @Nullable String tuple;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "The file to write, which must not exist (default: analysis.yaml).")
  private Path file = Path.of("analysis.yaml");

  @Spec private CommandSpec command;

  @Override
  public void run() {
    Asimov.writeStarter(ntuple, tuple, file);
    command
        .commandLine()
        .getOut()
        .printf(
            "Wrote %s. Its yields are placeholders: check the lines marked EDIT, then%n  asimov run %s%n",
            file, file);
  }
}
