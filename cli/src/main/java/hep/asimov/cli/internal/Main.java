package hep.asimov.cli.internal;

import hep.asimov.data.InputException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The asimov command. */
@Command(
    subcommands = {
      TrainCommand.class,
      RunCommand.class,
      CompressCommand.class,
      ToysCommand.class,
      ConvergeCommand.class,
      ValidateCommand.class,
      InspectCommand.class,
      InitCommand.class,
      PluginCommand.class
    })
public final class Main extends Root {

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
        commandLine(arguments)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, unused) -> misuse(e, err))
            .setExecutionExceptionHandler((e, unused, parsed) -> failure(e, err));
    // Only on request: picocli would ask at every start, and so fix the kernels before a run can.
    if (Stream.of(arguments)
        .anyMatch(argument -> argument.matches("--version(=.*)?|-[a-z]*V[a-z]*"))) {
      Stream.concat(Stream.of(command), command.getSubcommands().values().stream())
          .forEach(one -> one.getCommandSpec().versionProvider(new Root.Version()));
    }
    try {
      return command.execute(arguments);
    } catch (OutOfMemoryError e) {
      return outOfMemory(err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading a command's options takes time, so only a command that is named gets read. */
  private static CommandLine commandLine(String... arguments) {
    List<Class<?>> named =
        Stream.<Class<?>>of(Main.class.getAnnotation(Command.class).subcommands())
            .filter(
                type ->
                    arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    return named.isEmpty()
        ? new CommandLine(new Main())
        : new CommandLine(new Root()).addSubcommand(named.get(0));
  }

  private static int misuse(CommandLine.ParameterException e, PrintWriter err) {
    err.println("asimov: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter err) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return outOfMemory(err);
      }
      if (cause instanceof InputException) {
        err.println("asimov: " + cause.getMessage());
        return ExitStatus.BAD_INPUT;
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
}
