package hep.asimov.cli.internal;

import hep.asimov.analysis.internal.file.StarterFile;
import hep.asimov.analysis.internal.output.OutputFiles;
import hep.asimov.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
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
    OutputFiles files = new OutputFiles(List.of(ntuple));
    files.check(file);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          file + ": it exists and will not be overwritten; name another file with --out");
    }
    Path schema = file.resolveSibling(StarterFile.SCHEMA);
    if (!Files.exists(schema, LinkOption.NOFOLLOW_LINKS)) {
      files.add(schema, InitCommand::copySchema);
    }
    files.add(file, OutputFiles.text(StarterFile.text(ntuple, tuple, file))).write();
    command
        .commandLine()
        .getOut()
        .printf(
            "Wrote %s. Its yields are placeholders: check the lines marked EDIT, then%n  asimov run %s%n",
            file, file);
  }

  private static void copySchema(OutputStream out) throws IOException {
    try (InputStream in = InitCommand.class.getResourceAsStream(StarterFile.SCHEMA)) {
      Objects.requireNonNull(in).transferTo(out);
    }
  }
}
