package hep.asimov.cli.internal;

import hep.asimov.analysis.internal.output.Provenance;
import hep.asimov.data.InputException;
import hep.asimov.internal.kernel.Kernels;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The asimov command. */
@Command(
    name = "asimov",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    description = "Expected sensitivity of an unbinned, neural-network-based analysis.",
    subcommands = {
      RunCommand.class,
      CompressCommand.class,
      ToysCommand.class,
      ConvergeCommand.class,
      ValidateCommand.class,
      InspectCommand.class,
      InitCommand.class,
      PluginCommand.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "2:bad input; earlier results are untouched",
      "3:a fit failed; the results say which",
      "4:a check of validate failed",
      "1:anything else"
    })
public final class Main {
  static final int BAD_INPUT = 2;
  static final int FIT_FAILED = 3;
  static final int CHECK_FAILED = 4;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(
        execute(
            new PrintWriter(System.out, true, java.nio.charset.Charset.defaultCharset()),
            new PrintWriter(System.err, true, java.nio.charset.Charset.defaultCharset()),
            arguments));
  }

  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine command =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, unused) -> misuse(e, err))
            .setExecutionExceptionHandler((e, unused, parsed) -> failure(e, err));
    try {
      return command.execute(arguments);
    } catch (OutOfMemoryError e) {
      return outOfMemory(err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int misuse(CommandLine.ParameterException e, PrintWriter err) {
    err.println("asimov: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter err) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return outOfMemory(err);
      }
      if (cause instanceof InputException) {
        err.println("asimov: " + cause.getMessage());
        return BAD_INPUT;
      }
    }
    err.println(
        "asimov: this is a fault in Asimov, not in your input. Please report it with the lines below.");
    e.printStackTrace(err);
    return 1;
  }

  private static int outOfMemory(PrintWriter err) {
    err.println(
        "asimov: out of memory with a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB. Give Java more, as in JAVA_OPTS=-Xmx16g; or shrink the reference with 'asimov compress', which streams it; or use fewer rows with 'size'.");
    return 1;
  }

  /** For --version. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "asimov " + Provenance.version(),
        "Java " + Runtime.version() + "; kernels " + Kernels.BEST.description()
      };
    }
  }
}
