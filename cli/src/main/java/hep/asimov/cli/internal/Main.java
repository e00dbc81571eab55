package hep.asimov.cli.internal;

import hep.asimov.data.InputException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Optional;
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
      return failure(e, err);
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
    err.println("asimov: " + e.getMessage() + localeAdvice(e));
    CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int failure(Throwable e, PrintWriter err) {
    Optional<MemoryShortage> shortage = MemoryShortage.in(e, () -> "");
    if (shortage.isPresent()) {
      err.println("asimov: " + shortage.get().getMessage());
      return 1;
    }
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException || cause instanceof InvalidPathException) {
        err.println("asimov: " + cause.getMessage() + localeAdvice(cause));
        return ExitStatus.BAD_INPUT;
      }
    }
    err.println(
        "asimov: this is a fault in Asimov, not in your input. Please report it with the lines below.");
    e.printStackTrace(err);
    return 1;
  }

  /** The launcher chooses a UTF-8 locale, but the system may have none. */
  private static String localeAdvice(Throwable failure) {
    String encoding = System.getProperty("sun.jnu.encoding", "");
    boolean ascii = encoding.startsWith("ANSI_X3.4") || encoding.contains("ASCII");
    return ascii && String.valueOf(failure.getMessage()).chars().anyMatch(c -> c > 127)
        ? ". Under this locale Java knows only ASCII file names; set LC_ALL to one with UTF-8"
        : "";
  }
}
